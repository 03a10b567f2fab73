package org.gaitscope.app.cli.common;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gaitscope.clinic.Annotation;
import org.gaitscope.clinic.Corrections;
import org.gaitscope.clinic.Mark;
import org.gaitscope.motion.Interval;
import org.gaitscope.timed.TestPlan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Says which timed test a recording holds, where that should not be left to be recognised. */
public final class TestFlags {
    @Option(
            names = "--test",
            paramLabel = "NAME",
            description = "The test that was done: up_and_go, sit_to_stand, timed_walk or none.")
    private @Nullable String test;

    @Option(
            names = "--timed-walk",
            paramLabel = "M,FROM,TO",
            description = "A timed walk's distance in metres, and the seconds at which its two lines are crossed.")
    private @Nullable String course;

    public List<Mark> marks() {
        List<Mark> marks = new ArrayList<>();
        if (test != null) {
            marks.add(new Mark(Mark.Kind.TEST, test, null, "", null));
        }
        if (course != null) {
            if (!course.matches("\\d+(\\.\\d+)?(,\\d+(\\.\\d+)?){2}")) {
                throw new IllegalArgumentException("--timed-walk takes three numbers, as in 10,1.5,9.8.");
            }
            double[] numbers = Stream.of(course.split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            marks.add(Mark.course(new TestPlan.Course(numbers[0], new Interval(numbers[1], numbers[2]))));
        }
        return marks;
    }

    public TestPlan plan() {
        return new Corrections(marks().stream()
                        .map(mark -> Annotation.now(mark, "command line", false))
                        .toList())
                .tests();
    }
}
