package cupola.dsp;

/** Order statistics without allocation. */
public final class QuickSelect {
    private QuickSelect() {}

    /** The value with {@code rank} larger ones above it among the first {@code count}, which it reorders. */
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
