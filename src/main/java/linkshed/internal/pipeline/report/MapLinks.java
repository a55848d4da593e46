package linkshed.internal.pipeline.report;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Random;

/** The links that the map draws: all of them, or as many as a browser can lay out. */
record MapLinks(IntArrayList ends, int total) {
  static final int LIMIT = 30_000;

  /** Drops links at random, mostly between pages of high degree, so that few pages are cut off. */
  static MapLinks thin(IntArrayList ends, int pageCount, int limit) {
    int total = ends.size() / 2;
    if (total <= limit) {
      return new MapLinks(ends, total);
    }
    int[] degrees = new int[pageCount];
    ends.forEach((int page) -> degrees[page]++);
    Random random = new Random(1);
    LongArrayList priorities = new LongArrayList(total);
    for (int link = 0; link < total; link++) {
      int degree = Math.min(degrees[ends.getInt(2 * link)], degrees[ends.getInt(2 * link + 1)]);
      priorities.add((((long) random.nextInt(1 << 16) * degree) << 32) | link);
    }
    priorities.unstableSort(null);
    IntArrayList kept = new IntArrayList(2 * limit);
    for (int i = 0; i < limit; i++) {
      int link = (int) priorities.getLong(i);
      kept.add(ends.getInt(2 * link));
      kept.add(ends.getInt(2 * link + 1));
    }
    return new MapLinks(kept, total);
  }

  static MapLinks of(ShownGraph shown, int pageCount) throws IOException {
    IntArrayList ends = new IntArrayList();
    shown.forEachLink(
        pageCount,
        (source, target, count) -> {
          ends.add(source);
          ends.add(target);
        });
    return thin(ends, pageCount, LIMIT);
  }
}
