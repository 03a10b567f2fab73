package org.gaitscope.app.ui.review;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gaitscope.app.ui.plot.Plot;
import org.gaitscope.app.ui.plot.Strip;
import org.gaitscope.review.Review;

/** Ties plots to the one cursor: they show its page, carry its line, and a click on them seeks. */
final class TimePlots {
    private final Playback playback;
    private final Map<Object, List<? extends Strip>> byOwner = new HashMap<>();

    TimePlots(Playback playback) {
        this.playback = playback;
        playback.page()
                .subscribe(page -> byOwner.values().forEach(strips -> strips.forEach(strip -> strip.setSpan(page))));
        playback.time()
                .subscribe(timeS -> byOwner.values()
                        .forEach(strips -> strips.forEach(strip -> strip.setCursorAt(timeS.doubleValue()))));
    }

    /** These take the place of the owner's earlier ones. */
    <T extends Strip> List<T> attach(Object owner, List<T> strips) {
        byOwner.put(owner, strips);
        for (Strip strip : strips) {
            strip.setSpan(playback.page().get());
            strip.setCursorAt(playback.time().get());
            if (strip instanceof Plot) {
                strip.setOnMousePressed(event -> playback.seek(strip.valueAt(event.getX())));
                strip.setOnMouseDragged(strip.getOnMousePressed());
            }
        }
        return strips;
    }

    static Plot shaded(Plot plot, Review review) {
        review.changes().changes().forEach(change -> plot.with(Plot.Shade.of(change)));
        return plot;
    }
}
