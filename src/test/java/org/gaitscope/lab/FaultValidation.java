package org.gaitscope.lab;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Measure;
import org.gaitscope.lab.InjectedFault.Harm;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;

/** Puts each kind of tracker fault into every healthy real walk, and counts the reviews that it harms. */
public final class FaultValidation {
    private record Case(Specimen walk, InjectedFault fault, Harm harm) {}

    private FaultValidation() {}

    public static List<Table> tables() {
        List<Specimen> walks = Catalogue.healthyWalksOfTheNorms();
        List<Case> cases =
                walks.parallelStream().flatMap(FaultValidation::cases).toList();
        Table faults = new Table("tracking", "Fault");
        harms(faults.row("All"), cases);
        for (InjectedFault fault : InjectedFault.values()) {
            harms(
                    faults.row(Words.capitalised(Words.plain(fault))),
                    cases.stream().filter(each -> each.fault == fault).toList());
        }
        Table sources = new Table("tracking", "Faults put into");
        for (String collection :
                walks.stream().map(Specimen::collection).distinct().toList()) {
            List<Case> own = cases.stream()
                    .filter(each -> each.walk.collection().equals(collection))
                    .toList();
            long tried = own.stream().map(Case::walk).distinct().count();
            harms(sources.row(collection), own)
                    .count(
                            "Walks with no cadence to begin with",
                            Catalogue.of(collection, Specimen::isHealthyWalk).size() - tried);
        }
        return List.of(faults, sources);
    }

    private static Stream<Case> cases(Specimen walk) {
        Recording recording = walk.recording().withEvents(List.of());
        Review sound = walk.recording().events().isEmpty()
                ? walk.review()
                : Reviewer.starter().review(recording, GaitOptions.NONE);
        if (sound.gait().parameters().get(Measure.CADENCE).isEmpty()) {
            return Stream.empty();
        }
        // Each walk has its own seed, so that its faults do not depend on which walks came before.
        Random random = new Random(walk.toString().hashCode());
        return Stream.of(InjectedFault.values())
                .filter(fault -> fault.suits(recording))
                .map(fault -> new Case(
                        walk,
                        fault,
                        Harm.between(
                                sound, Reviewer.starter().review(fault.putInto(recording, random), GaitOptions.NONE))));
    }

    private static Table.Row harms(Table.Row row, List<Case> cases) {
        row.count("Cases", cases.size());
        for (Harm harm : EnumSet.complementOf(EnumSet.of(Harm.NONE))) {
            row.count(Words.capitalised(Words.plain(harm)), cases, each -> each.harm == harm);
        }
        return row.percent(
                "Misled",
                (double) cases.stream().filter(each -> each.harm.misleads()).count() / cases.size());
    }
}
