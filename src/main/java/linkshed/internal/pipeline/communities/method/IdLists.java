package linkshed.internal.pipeline.communities.method;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Node ids as the maths takes them and as records hold them. */
public final class IdLists {
  private IdLists() {}

  public static int[] array(Collection<Integer> ids) {
    return ids.stream().mapToInt(Integer::intValue).toArray();
  }

  public static List<Integer> list(int... ids) {
    return IntArrayList.wrap(ids);
  }

  /** The form that a job's configuration reads back with {@code getInts}. */
  public static String text(int[] ids) {
    return Arrays.stream(ids).mapToObj(Integer::toString).collect(Collectors.joining(","));
  }
}
