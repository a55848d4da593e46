package linkshed.internal.math.parallel;

import static org.junit.Assert.assertEquals;

import java.util.List;
import java.util.Random;
import org.junit.Test;

public class ParallelTest {
  @Test
  public void resultsKeepTheItemsOrder() {
    List<Integer> items = new Random(1).ints(1000, 0, 50).boxed().toList();
    assertEquals(
        items.stream().map(item -> -item).toList(),
        Parallel.map(items, item -> item, item -> -item));
  }
}
