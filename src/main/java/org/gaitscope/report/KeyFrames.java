package org.gaitscope.report;

import static java.util.Objects.requireNonNull;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gaitscope.capture.Player;
import org.gaitscope.capture.Still;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Mark;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Stride;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;
import org.gaitscope.report.internal.Verdicts;
import org.gaitscope.review.Review;
import org.jspecify.annotations.Nullable;

/** Pictures of the walk: from its video where that may be shown, and else of the model. */
final class KeyFrames {
    private static final int IN_A_ROW = 5;
    private static final double HEIGHT = 135;
    private static final double GAP = 5;
    private static final double WIDTH = (Pages.WIDTH - (IN_A_ROW - 1) * GAP) / IN_A_ROW;
    private static final int BACKGROUND = 0xf3f5f8;

    /** A picture is this many legs high, and the pelvis a little above its middle. */
    private static final double HEIGHT_LEGS = 2.5;

    private record Moment(double timeS, String caption) {}

    private KeyFrames() {}

    static void draw(Pages pages, Dossier dossier) throws IOException {
        List<Moment> moments = moments(dossier);
        if (moments.isEmpty()) {
            return;
        }
        Clip clip = dossier.showableVideo();
        try (Player player =
                clip == null ? null : clip.play(dossier.review().gait().recording())) {
            for (int first = 0; first < moments.size(); first += IN_A_ROW) {
                row(pages, dossier, player, moments.subList(first, Math.min(first + IN_A_ROW, moments.size())));
            }
        }
    }

    private static void row(Pages pages, Dossier dossier, @Nullable Player player, List<Moment> moments)
            throws IOException {
        pages.room(HEIGHT + 50);
        double captionsEnd = 0;
        for (int i = 0; i < moments.size(); i++) {
            Moment moment = moments.get(i);
            double x = Pages.LEFT + i * (WIDTH + GAP);
            picture(pages.paper, dossier, player, moment.timeS, x, pages.y);
            List<String> lines = pages.paper.wrapped(
                    Words.quantity(moment.timeS, 2, "s") + ": " + moment.caption, WIDTH, Pages.SMALL);
            for (int line = 0; line < Math.min(3, lines.size()); line++) {
                captionsEnd = Math.max(captionsEnd, 9 * (line + 1));
                pages.paper.text(lines.get(line), x, pages.y + HEIGHT + 9 * (line + 1), Pages.SMALL);
            }
        }
        pages.y += HEIGHT + captionsEnd + 4;
    }

    private static void picture(
            Paper paper, Dossier dossier, @Nullable Player player, double timeS, double left, double top)
            throws IOException {
        Gait gait = dossier.review().gait();
        int frame = (int) Math.round(gait.recording().frameAt(timeS));
        Clip clip = dossier.showableVideo();
        Still still = player == null || clip == null
                ? null
                : player.at(clip.timeS(gait.recording(), frame)).orElse(null);
        boolean seen = isSeen(gait, timeS);
        // Without the walker's outline, hiding faces blurs the whole picture.
        if (still != null && (seen || dossier.showsFaces())) {
            paper.picture(
                    cropped(new Overlay(still, gait.recording(), frame, dossier.showsFaces()), WIDTH / HEIGHT),
                    left,
                    top,
                    WIDTH,
                    HEIGHT);
            return;
        }
        paper.box(left, top, WIDTH, HEIGHT, BACKGROUND);
        if (seen) {
            model(paper, gait, gait.frame(timeS), left, top);
        } else {
            paper.text("Not seen, or trimmed", left + GAP, top + HEIGHT / 2, Pages.SMALL);
        }
    }

    private static boolean isSeen(Gait gait, double timeS) {
        return gait.body().track(Joint.PELVIS).has(gait.frame(timeS));
    }

    /** All of a person's key frames, and suggested ones to fill the first row. */
    private static List<Moment> moments(Dossier dossier) {
        List<Moment> kept = dossier.annotations(Mark.Kind.KEY_FRAME).stream()
                .map(each -> new Moment(
                        requireNonNull(each.mark().time()).startS(), each.mark().label()))
                .toList();
        return Stream.concat(kept.stream(), suggested(dossier.review(), dossier.verdicts()))
                .limit(Math.max(IN_A_ROW, kept.size()))
                .sorted(Comparator.comparingDouble(Moment::timeS))
                .toList();
    }

    /** What was found first, then a test's phases or one stride. */
    private static Stream<Moment> suggested(Review review, Verdicts verdicts) {
        Gait gait = review.gait();
        List<Moment> moments = new ArrayList<>();
        review.changes()
                .changes()
                .forEach(change -> moments.add(new Moment(
                        change.time().middleS(),
                        verdicts.warning(Alarm.Kind.CHANGE, Words.id(change.kind()), change.time())
                                + change.kind().label())));
        review.signs().present().stream()
                .filter(sign -> sign.side() != null && !Double.isNaN(sign.timeS()))
                .limit(2)
                .forEach(sign -> moments.add(new Moment(sign.timeS(), sign.title())));
        review.tests()
                .forEach(test -> test.phases()
                        .forEach(phase -> moments.add(
                                new Moment(phase.time().middleS(), Words.capitalised(Words.plain(phase.kind()))))));
        List<Stride> strides = gait.steadyStrides();
        if (!strides.isEmpty()) {
            Stride stride = strides.get(strides.size() / 2);
            String leg = Words.capitalised(stride.side().id());
            Interval time = stride.time();
            moments.addAll(List.of(
                    new Moment(time.startS(), leg + " foot strike"),
                    new Moment(time.startS() + 0.75 * time.durationS(), leg + " swing"),
                    new Moment(
                            Double.isNaN(stride.otherStrikeS()) ? time.middleS() : stride.otherStrikeS(),
                            Words.capitalised(stride.side().other().id()) + " foot strike"),
                    new Moment(time.startS() + 0.25 * time.durationS(), leg + " stance"),
                    new Moment(time.endS(), leg + " foot strike")));
        }
        return moments.stream().filter(moment -> isSeen(gait, moment.timeS));
    }

    private static BufferedImage cropped(Overlay overlay, double aspect) {
        BufferedImage whole = overlay.picture;
        Vec3 pelvis = overlay.at(Joint.PELVIS);
        if (!pelvis.isPresent() || !(overlay.leg > 0)) {
            return whole;
        }
        int height = (int) Math.max(2, Math.min(HEIGHT_LEGS * overlay.leg, whole.getHeight()));
        int width = (int) Math.max(2, Math.min(aspect * height, whole.getWidth()));
        return whole.getSubimage(
                (int) Series.clamp(pelvis.x() - width / 2.0, 0, whole.getWidth() - width),
                (int) Series.clamp(pelvis.y() - 0.48 * height, 0, whole.getHeight() - height),
                width,
                height);
    }

    private static void model(Paper paper, Gait gait, int frame, double left, double top) throws IOException {
        double scale = HEIGHT / HEIGHT_LEGS / gait.legLength();
        Vec3 across = gait.view() == View.FRONTAL ? gait.left(frame) : gait.forward(frame);
        Body body = gait.body();
        Function<Joint, Vec3> at = joint -> new Vec3(
                Series.clamp(
                        left
                                + WIDTH / 2
                                + scale
                                        * body.segment(Joint.PELVIS, joint, frame)
                                                .dot(across),
                        left,
                        left + WIDTH),
                Series.clamp(top + HEIGHT - 8 - scale * body.at(joint, frame).z(), top, top + HEIGHT),
                0);
        paper.box(left, top + HEIGHT - 6, WIDTH, 0.6, Paper.RULE);
        // The viewer stands on the right, so that side is drawn last.
        for (Joint joint : body.joints().stream()
                .sorted(Comparator.comparingInt(
                        each -> each.side() == null ? 0 : -each.side().sign()))
                .toList()) {
            Joint parent = joint.parent();
            if (parent != null) {
                Vec3 to = at.apply(joint);
                Vec3 from = joint == Joint.HEAD ? to : at.apply(parent);
                paper.line(
                        new double[] {from.x(), to.x()},
                        new double[] {from.y(), to.y()},
                        joint.side() == null ? Paper.GREY : Paper.colourOf(joint.side()),
                        joint == Joint.HEAD ? 11 : joint.side() == null ? 7 : 3.5);
            }
        }
    }
}
