package org.gaitscope.change;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import org.gaitscope.change.Published.Fitted;
import org.gaitscope.formats.Json;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Card;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.jspecify.annotations.Nullable;

/** Finds passing changes in a walk, against a patient's own daily walks where it has them. */
public final class ChangeModel implements Model {
    /** A personal baseline is complete with this much steady walking from one view. */
    public static final double ENOUGH_S = 20;

    /** With less than this it is not used. */
    static final double LEAST_S = 4;

    /** The model as its file holds it. */
    record Stored(
            Method method,
            int format,
            Card card,
            boolean personal,
            List<Baseline> baselines,
            @Nullable Fitted published) {
        Stored {
            requireNonNull(card.trainedOn());
            baselines = List.copyOf(baselines);
        }
    }

    private static final class General {
        static final ChangeModel MODEL = Json.shipped("models/change.json", ChangeModel.class);
    }

    @JsonValue
    private final Stored stored;

    private final Scoring scoring = new Scoring();

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    ChangeModel(Stored stored) {
        this.stored = stored;
    }

    public static ChangeModel starter() {
        return General.MODEL;
    }

    @Override
    public Method method() {
        return Method.CHANGE;
    }

    @Override
    public Card card() {
        return stored.card;
    }

    public Changes detect(Gait gait) {
        return detect(gait, false);
    }

    /** For the last seconds of a recording that is still being made. */
    public Changes detectSoFar(Gait gait) {
        return detect(gait, true);
    }

    private Changes detect(Gait gait, boolean ongoing) {
        Published.Fitted published = stored.published;
        if (published != null && published.view() == gait.view()) {
            return published.detect(gait);
        }
        Baseline own = baseline(gait.view());
        return Detector.detect(
                gait,
                stored.personal ? own : null,
                stored.personal || own == null ? starter().baseline(gait.view()) : own,
                ongoing,
                scoring);
    }

    private @Nullable Baseline baseline(View view) {
        return stored.baselines.stream()
                .filter(baseline -> baseline.view() == view)
                .findFirst()
                .orElse(null);
    }
}
