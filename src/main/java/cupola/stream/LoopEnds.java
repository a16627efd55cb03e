package cupola.stream;

import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The first and last pages of a resampled piece, as they sound when it loops. A resampler that meets silence beyond a
 * file's ends rings there, which spoils a join that was cut with care. These pages are resampled from the file going
 * round and round instead. They never change once they are made, so any thread may read them.
 */
final class LoopEnds {
    private final Page[] pages;
    private final boolean smooth;

    /** Makes the pages. {@code fill} is given each of them with its number. */
    LoopEnds(int tracks, long frames, ObjLongConsumer<Page> fill) {
        LoopJoin join = new LoopJoin(tracks, frames);
        long last = Math.max(0, frames - 1) / Page.FRAMES;
        pages = LongStream.of(0, Math.max(0, last - 1), last)
                .distinct()
                .mapToObj(number -> {
                    Page page = new Page(tracks);
                    fill.accept(page, number);
                    join.examine(page, number);
                    page.number = number;
                    return page;
                })
                .toArray(Page[]::new);
        smooth = join.isSmooth();
    }

    /** Returns true if the piece was cut to loop. */
    boolean isSmooth() {
        return smooth;
    }

    /** Returns the page with a number, or null if the ordinary page should be played. */
    @Nullable
    Page page(long number) {
        for (int i = 0; smooth && i < pages.length; i++) {
            if (pages[i].number == number) {
                return pages[i];
            }
        }
        return null;
    }
}
