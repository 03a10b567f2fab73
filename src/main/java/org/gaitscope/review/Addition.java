package org.gaitscope.review;

import org.gaitscope.learning.Answer;
import org.gaitscope.learning.Finding;
import java.util.List;
import org.gaitscope.learning.Reason;
import org.gaitscope.signs.Sign;
import org.gaitscope.signs.Signs;
import java.util.stream.Stream;
import org.gaitscope.motion.Words;
/** How a clinic's own model adds to the starter: it may name what the starter cannot, and takes no alarm away. */
final class Addition {
    private Addition() {}

    static Finding of(Finding starter, Finding learnt, Signs signs, double threshold) {
        boolean keepsName = isMarked(starter) && !starter.label().equals(Finding.UNCLASSIFIED);
        if (!learnt.isProblem() || keepsName) {
            return withDetail(starter, "The clinic's model says: " + Finding.plain(learnt.label()) + ".");
        }
        // Its probability comes from a few of one clinic's walks, so it is an alarm only beside a marked sign.
        boolean marked = isMarked(starter)
                || (!(Answer.of(learnt).probability() < threshold) && signs.present().stream().anyMatch(Sign::isMarked));
        List<Reason> reasons = signs.present().isEmpty() ? learnt.reasons() : signs.present().stream().map(Reason::of).toList();
        return withDetail(
                new Finding(learnt.method(), learnt.label(), learnt.side(), Words.id(marked ? Sign.Grade.MARKED : Sign.Grade.MILD), null, reasons, learnt.basis(), learnt.details()),
                "The clinic's model gave this name. By signs alone it is: " + Finding.plain(starter.label()) + ".");
    }

    private static boolean isMarked(Finding finding) {
        return finding.severity().equals(Words.id(Sign.Grade.MARKED));
    }

    private static Finding withDetail(Finding finding, String first) {
        return new Finding(finding.method(), finding.label(), finding.side(), finding.severity(), finding.probability(), finding.reasons(), finding.basis(), Stream.concat(Stream.of(first), finding.details().stream()).toList());
    }
}
