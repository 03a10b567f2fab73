package org.gaitscope.capture.internal.pose.blaze;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Takes an output that nobody reads out of a TensorFlow Lite file in memory, with every operator that only serves it. The interpreter
 * would otherwise compute it for each frame. The other outputs stay the same to the bit.
 *
 * <p>The file is a FlatBuffer. Its lists are only shortened where they lie, so nothing else moves.
 */
final class ModelPruning {
    // The numbers of fields in the tables of TensorFlow Lite's schema.
    private static final int MODEL_GRAPHS = 2;
    private static final int GRAPH_TENSORS = 0;
    private static final int GRAPH_OUTPUTS = 2;
    private static final int GRAPH_OPERATORS = 3;
    private static final int TENSOR_SHAPE = 0;
    private static final int OPERATOR_INPUTS = 1;
    private static final int OPERATOR_OUTPUTS = 2;

    private final ByteBuffer file;

    private ModelPruning(byte[] file) {
        this.file = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    }

    static void dropOutput(byte[] file, List<Integer> shape) {
        new ModelPruning(file).drop(shape);
    }

    private void drop(List<Integer> shape) {
        int graph = tables(list(target(0), MODEL_GRAPHS)).get(0);
        List<Integer> tensors = tables(list(graph, GRAPH_TENSORS));
        List<Integer> outputs = numbers(list(graph, GRAPH_OUTPUTS)).stream()
                .filter(output ->
                        !numbers(list(tensors.get(output), TENSOR_SHAPE)).equals(shape))
                .toList();
        Set<Integer> needed = new HashSet<>(outputs);
        List<Integer> operators = new ArrayList<>(tables(list(graph, GRAPH_OPERATORS)));
        for (int i = operators.size() - 1; i >= 0; i--) {
            if (Collections.disjoint(needed, numbers(list(operators.get(i), OPERATOR_OUTPUTS)))) {
                operators.remove(i);
            } else {
                needed.addAll(numbers(list(operators.get(i), OPERATOR_INPUTS)));
            }
        }
        rewrite(list(graph, GRAPH_OUTPUTS), outputs, (number, place) -> number);
        rewrite(list(graph, GRAPH_OPERATORS), operators, (table, place) -> table - place);
    }

    /** A reference counts from its own place. */
    private int target(int place) {
        return place + file.getInt(place);
    }

    /** The place of the list that a table's field refers to. */
    private int list(int table, int field) {
        int layout = table - file.getInt(table);
        return target(table + file.getShort(layout + Short.BYTES * (2 + field)));
    }

    /** A list starts with its length. */
    private IntStream places(int list) {
        return IntStream.rangeClosed(1, file.getInt(list)).map(i -> list + Integer.BYTES * i);
    }

    private List<Integer> numbers(int list) {
        return places(list).mapToObj(file::getInt).toList();
    }

    private List<Integer> tables(int list) {
        return places(list).mapToObj(this::target).toList();
    }

    private void rewrite(int list, List<Integer> items, IntBinaryOperator stored) {
        file.putInt(list, items.size());
        Iterator<Integer> next = items.iterator();
        places(list).forEach(place -> file.putInt(place, stored.applyAsInt(next.next(), place)));
    }
}
