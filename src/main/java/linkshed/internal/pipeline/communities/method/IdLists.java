package linkshed.internal.pipeline.communities.method;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Collection;
import java.util.List;

/** Converts node ids between arrays, which algorithms take, and lists, which records hold. */
public final class IdLists {
  private IdLists() {}

  public static int[] array(Collection<Integer> ids) {
    return ids.stream().mapToInt(Integer::intValue).toArray();
  }

  public static List<Integer> list(int... ids) {
    return IntArrayList.wrap(ids);
  }
}
