package org.gaitscope.gait;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredEventsTest {
    private static final Recording WALK = Walks.normal().withEvents(List.of());
    private static final List<FootEvent> DETECTED = Gait.of(WALK).events();

    private static List<FootEvent> changed(UnaryOperator<FootEvent> change) {
        return DETECTED.subList(2, DETECTED.size() - 2).stream().map(change).toList();
    }

    private static FootEvent otherSide(FootEvent event) {
        return new FootEvent(event.type(), event.side().other(), event.timeS());
    }

    private static void assertOverruled(List<FootEvent> stored, String words) {
        Gait gait = Gait.of(WALK.withEvents(stored));
        assertThat(gait.events()).isEqualTo(DETECTED);
        assertThat(gait.warnings()).anyMatch(warning -> warning.contains(words));
    }

    @Test
    void exchangedSidesAreLeftOut() {
        assertOverruled(changed(StoredEventsTest::otherSide), "left and right seem exchanged");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0.15, 0.35})
    void shiftedTimesAreLeftOut(double shiftS) {
        assertOverruled(changed(event -> event.at(event.timeS() + shiftS)), "times do not fit");
    }

    @Test
    void oneWrongEventDoesNotSpoilTheRest() {
        List<FootEvent> good = changed(event -> event.at(event.timeS() + 0.02));
        List<FootEvent> stored = new ArrayList<>(good);
        stored.add(otherSide(good.get(5)));
        Gait gait = Gait.of(WALK.withEvents(stored));
        assertThat(gait.events()).containsAll(good).hasSameSizeAs(DETECTED);
        assertThat(gait.warnings()).anyMatch(warning -> warning.contains("contradict 1 foot event"));
    }

    @Test
    void goodEventsOfAFewStepsWin() {
        List<FootEvent> stored =
                changed(event -> event.at(event.timeS() + 0.04)).subList(3, 7);
        Gait gait = Gait.of(WALK.withEvents(stored));
        assertThat(gait.events()).containsAll(stored).hasSameSizeAs(DETECTED);
        assertThat(gait.warnings()).noneMatch(warning -> warning.contains("contradict"));
    }

    @Test
    void aPersonsOwnEventStandsAgainstTheMarkers() {
        FootEvent own = otherSide(DETECTED.get(6));
        GaitOptions options = new GaitOptions(null, false, List.of(own), List.of());
        assertThat(Gait.of(WALK.withEvents(changed(StoredEventsTest::otherSide)), options)
                        .events())
                .contains(own);
    }
}
