package cupola.dsp;

/** Finds the value of a given rank in an array without sorting or allocating, so the audio thread can use it. */
public final class QuickSelect {
    private QuickSelect() {}

    /**
     * Returns the value that would be at the index {@code rank} if the first {@code count} values were sorted in
     * descending order, so rank 0 is the largest. It reorders those values.
     */
    public static float largest(float[] values, int count, int rank) {
        int low = 0;
        int high = count - 1;
        while (low < high) {
            float pivot = values[rank];
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[i] > pivot) {
                    i++;
                }
                while (values[j] < pivot) {
                    j--;
                }
                if (i <= j) {
                    float held = values[i];
                    values[i++] = values[j];
                    values[j--] = held;
                }
            }
            low = j < rank ? i : low;
            high = rank < i ? j : high;
        }
        return values[rank];
    }
}
