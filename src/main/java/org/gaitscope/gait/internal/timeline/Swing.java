package org.gaitscope.gait.internal.timeline;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;

/**
 * One foot's time in the air. Either end is NaN where it was not seen.
 *
 * @param cutAtStart it begins at the edge of the recording or of a gap
 */
record Swing(Side side, double offS, double strikeS, boolean cutAtStart, boolean cutAtEnd) {
    /** No leg swings faster than this. */
    private static final double SHORTEST_S = 0.13;

    // Against the walker's usual swing. Trackers falter as the walker enters and leaves the view, which looks like
    // haste.
    private static final double SHORTEST_SHARE = 0.4;
    private static final double SHORTEST_CUT_SHARE = 0.7;

    /** A foot that rests for less than this share of a swing has only faltered on its way. */
    private static final double SHORTEST_REST_SHARE = 0.6;

    private double durationS() {
        return strikeS - offS;
    }

    /** The events of those swings that a leg can have made, with each foot's offs and strikes by turns. */
    static List<FootEvent> events(List<Swing> swings, double endS) {
        double usualS =
                Series.median(swings.stream().mapToDouble(Swing::durationS).toArray());
        List<FootEvent> events = new ArrayList<>();
        for (Swing swing : joined(swings, usualS)) {
            double shortestShare = swing.cutAtStart || swing.cutAtEnd ? SHORTEST_CUT_SHARE : SHORTEST_SHARE;
            boolean hasty = swing.durationS() < Math.max(SHORTEST_S, shortestShare * usualS);
            if (Double.isFinite(swing.offS) && (!hasty || (swing.cutAtEnd && !swing.cutAtStart))) {
                events.add(new FootEvent(FootEvent.Type.FOOT_OFF, swing.side, swing.offS));
            }
            if (Double.isFinite(swing.strikeS) && !hasty) {
                events.add(new FootEvent(FootEvent.Type.FOOT_STRIKE, swing.side, Math.min(endS, swing.strikeS)));
            }
        }
        return events;
    }

    /** Makes one of a foot's two swings with no real stance between them. */
    private static List<Swing> joined(List<Swing> swings, double usualS) {
        List<Swing> whole = new ArrayList<>();
        Map<Side, Integer> latest = new EnumMap<>(Side.class);
        for (Swing swing : swings) {
            if (Double.isNaN(swing.offS) && Double.isNaN(swing.strikeS)) {
                continue;
            }
            Integer place = latest.get(swing.side);
            if (place != null
                    && whole.get(place)
                            .runsInto(swing, Double.isNaN(usualS) ? SHORTEST_S : SHORTEST_REST_SHARE * usualS)) {
                whole.set(place, whole.get(place).with(swing));
            } else {
                latest.put(swing.side, whole.size());
                whole.add(swing);
            }
        }
        return whole;
    }

    private boolean runsInto(Swing next, double shortestRestS) {
        return next.offS - strikeS < shortestRestS
                || next.offS - offS < shortestRestS
                || next.strikeS - strikeS < shortestRestS;
    }

    private Swing with(Swing next) {
        double[] offs = {offS, next.offS};
        double[] strikes = {strikeS, next.strikeS};
        return new Swing(side, Series.percentile(offs, 0), Series.percentile(strikes, 100), cutAtStart, next.cutAtEnd);
    }
}
