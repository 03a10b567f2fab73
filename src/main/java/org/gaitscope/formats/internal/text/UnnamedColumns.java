package org.gaitscope.formats.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.formats.Skeleton;
import org.gaitscope.formats.internal.poses.SkeletonNames;
import org.gaitscope.motion.Series;

/**
 * Works out a table without a header from its width: up to two leading clock columns, then three or four numbers a
 * joint.
 *
 * <p>It assumes the joint order of the {@link Skeleton} with that many joints. Another tracker with the same number is
 * misread, and a table with further columns is refused.
 */
final class UnnamedColumns {
    /** Of the rows' widths, so that rows which lack their last points do not count. Chosen by judgement. */
    private static final double WIDTH_PERCENTILE = 75;

    /** OpenPose's confidences can exceed 1 a little. */
    private static final double MOST_CONFIDENCE = 1.2;

    private UnnamedColumns() {}

    static Optional<Columns> of(List<double[]> rows) {
        int width = (int) Series.percentile(Series.of(rows.size(), i -> filledWidth(rows.get(i))), WIDTH_PERCENTILE);
        // An index before each joint settles it; otherwise 100 columns could be read in two ways.
        return Stream.of(layouts(rows, width, 4, 1), layouts(rows, width, 3, 0), layouts(rows, width, 4, 0))
                .flatMap(Function.identity())
                .findFirst();
    }

    private static int filledWidth(double[] row) {
        int width = row.length;
        while (width > 0 && Double.isNaN(row[width - 1])) {
            width--;
        }
        return width;
    }

    private static Stream<Columns> layouts(List<double[]> rows, int width, int perJoint, int indexColumns) {
        return IntStream.rangeClosed(0, 2)
                .filter(lead -> width > lead && (width - lead) % perJoint == 0)
                .boxed()
                .flatMap(lead -> {
                    boolean indexed =
                            Series.median(column(rows, lead + perJoint)) - Series.median(column(rows, lead)) == 1;
                    boolean clocked = lead == 0 || isClock(column(rows, 0));
                    int joints = (width - lead) / perJoint;
                    boolean flat = perJoint == 3
                            && IntStream.range(0, joints)
                                    .allMatch(joint -> isConfidence(column(rows, lead + 3 * joint + 2)));
                    return Skeleton.of(joints, flat)
                            .filter(skeleton -> clocked && (indexColumns == 0 || indexed))
                            .map(skeleton -> columns(rows, skeleton, lead, perJoint, indexColumns))
                            .stream();
                });
    }

    private static boolean isClock(double[] values) {
        return Series.median(Series.of(values.length - 1, i -> values[i + 1] - values[i])) > 0 || values.length < 2;
    }

    private static boolean isConfidence(double[] values) {
        return Arrays.stream(values).noneMatch(value -> value < 0 || value > MOST_CONFIDENCE);
    }

    private static Columns columns(List<double[]> rows, Skeleton skeleton, int lead, int perJoint, int indexColumns) {
        Columns columns = new Columns();
        for (int i = lead - 1; i >= 0; i--) {
            double[] values = column(rows, i);
            if (Series.median(Series.of(values.length - 1, row -> values[row + 1] - values[row])) == 1) {
                columns.frame = i;
            } else if (isClock(values)) {
                columns.time = i;
            }
        }
        List<String> names = skeleton.names();
        for (int joint = 0; joint < names.size(); joint++) {
            int x = lead + joint * perJoint + indexColumns;
            if (SkeletonNames.isFlat(skeleton)) {
                columns.points.add(new Columns.Point(names.get(joint), x, x + 1, -1, x + 2));
            } else {
                int confidence = perJoint - indexColumns == 4 ? x + 3 : -1;
                columns.points.add(new Columns.Point(names.get(joint), x, x + 1, x + 2, confidence));
            }
        }
        return columns;
    }

    private static double[] column(List<double[]> rows, int index) {
        return Series.of(rows.size(), row -> index < rows.get(row).length ? rows.get(row)[index] : Double.NaN);
    }
}
