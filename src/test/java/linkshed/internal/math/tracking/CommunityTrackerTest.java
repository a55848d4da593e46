package linkshed.internal.math.tracking;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import org.junit.Test;

/**
 * In a period such as "ab c", each letter is six nodes and each word a group, in which all link to
 * all.
 */
public class CommunityTrackerTest {
  private static final int UNIT = 6;

  private final List<int[]> labels = new ArrayList<>();
  private final List<Snapshot> snapshots = new ArrayList<>();

  @Test
  public void eachEventIsDatedToTheFirstPeriodThatShowsIt() {
    assertEquals(
        List.of("2 BORN 7 0", "2 ENDED 5 0", "2 SPLIT 6 4", "3 MERGED 3 2?"),
        track(2, "a b c de f", "a b c de f", "a b c d e g", "a bc d e g"));
    assertEquals(List.of(1, 1, 1, 1), idsOf('a'));
    assertEquals(List.of(4, 4, 6, 6), idsOf('e'));
  }

  @Test
  public void aChangeThatIsUndoneIsNoEventAndMovesNobody() {
    String[] periods = {"ab c d", "a b cd", "ab c d", "ab c d"};
    assertEquals(List.of(), track(2, periods));
    assertEquals(List.of(1, 1, 1, 1), idsOf('b'));
    assertEquals(List.of(3, 3, 3, 3), idsOf('d'));
    assertEquals(4, track(1, periods).size());
  }

  @Test
  public void aChangeAtTheEndThatFlickeredBeforeIsNoEvent() {
    assertEquals(List.of(), track(2, "ab c", "a b c", "ab c", "a b c"));
  }

  @Test
  public void aCommunityThatIsMissingForAWhileComesBackAsItself() {
    assertEquals(List.of(), track(2, "a b", "a", "a", "b a"));
    assertEquals(List.of(2, 0, 0, 2), idsOf('b'));
  }

  @Test
  public void whatMergedAndSplitsOffAgainHasItsOldId() {
    assertEquals(
        List.of("1 MERGED 2 1", "3 SPLIT 2 1"), track(2, "ab c", "abc", "abc", "ab c", "ab c"));
  }

  @Test
  public void eventsAgreeWithTheMembersOnAnyPartitions() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      String[] periods = new String[8];
      for (int period = 0; period < periods.length; period++) {
        StringBuilder groups = new StringBuilder();
        "abcdefgh"
            .chars()
            .filter(letter -> random.nextInt(5) > 0)
            .forEach(
                letter -> groups.append((char) letter).append(random.nextBoolean() ? " " : ""));
        periods[period] =
            period > 0 && random.nextBoolean() ? periods[period - 1] : groups.toString();
      }
      for (String event : track(1 + seed % 3, periods)) {
        String[] words = event.replace("?", "").split(" ", 0);
        int period = Integer.parseInt(words[0]);
        int community = Integer.parseInt(words[2]);
        int other = Integer.parseInt(words[3]);
        boolean starts = words[1].equals("BORN") || words[1].equals("SPLIT");
        String where = event + " in " + Arrays.toString(periods);
        assertEquals(where, starts, has(period, community));
        assertTrue(
            where,
            words[1].equals("MERGED") ? has(period, other) : starts != has(period - 1, community));
      }
      assertTrue(labels.stream().flatMapToInt(Arrays::stream).allMatch(id -> id > 0));
    }
  }

  private boolean has(int period, int community) {
    return Arrays.stream(labels.get(period)).anyMatch(id -> id == community);
  }

  private List<Integer> idsOf(char letter) {
    return IntStream.range(0, labels.size())
        .mapToObj(
            period -> {
              int index = snapshots.get(period).indexOf(letter * UNIT);
              return index < 0 ? 0 : labels.get(period)[index];
            })
        .toList();
  }

  private List<String> track(int persistence, String... periods) {
    labels.clear();
    snapshots.clear();
    List<CsrGraph> links = new ArrayList<>();
    for (String period : periods) {
      Snapshot snapshot = new Snapshot();
      LinkList inner = new LinkList();
      String[] groups = period.split(" ", 0);
      for (int group = 0; group < groups.length; group++) {
        int first = snapshot.size();
        for (int node :
            groups[group]
                .chars()
                .flatMap(letter -> IntStream.range(letter * UNIT, (letter + 1) * UNIT))
                .toArray()) {
          int index = snapshot.add(node, group, UNIT * groups[group].length() - 1);
          IntStream.range(first, index).forEach(other -> inner.addBothWays(index, other, 1));
        }
      }
      snapshots.add(snapshot);
      links.add(inner.toCsr(0, snapshot.size()));
    }
    CommunityTracker tracker = new CommunityTracker(persistence);
    for (int period = 0; period < periods.length; period++) {
      labels.add(
          tracker.next(
              snapshots.get(period),
              links.get(period),
              snapshots.subList(
                  period + 1, Math.min(periods.length, period + 1 + tracker.lookAhead()))));
    }
    return tracker.events().stream()
        .map(
            event ->
                event.period()
                    + " "
                    + event.kind()
                    + " "
                    + event.community()
                    + " "
                    + event.other()
                    + (event.confirmed() ? "" : "?"))
        .toList();
  }
}
