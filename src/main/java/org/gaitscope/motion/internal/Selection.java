package org.gaitscope.motion.internal;

/** Hoare's selection: finds the value of one rank without sorting the rest. */
public final class Selection {
    private Selection() {}

    /** Of the values from that index on, which must not be NaN, puts the one of that rank in its place, with none larger before it and none smaller after. */
    public static void place(double[] values, int from, int rank) {
        int low = from;
        int high = values.length - 1;
        while (low < high && rank <= high) {
            if (rank == low) {
                swap(values, low, least(values, low, high));
                return;
            }
            double pivot = median(values[low], values[rank], values[high]);
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[i] < pivot) {
                    i++;
                }
                while (values[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(values, i++, j--);
                }
            }
            low = j < rank ? i : low;
            high = rank < i ? j : high;
        }
    }

    private static int least(double[] values, int from, int last) {
        int least = from;
        for (int i = from + 1; i <= last; i++) {
            least = values[i] < values[least] ? i : least;
        }
        return least;
    }

    private static double median(double a, double b, double c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    private static void swap(double[] values, int one, int other) {
        double held = values[one];
        values[one] = values[other];
        values[other] = held;
    }
}
