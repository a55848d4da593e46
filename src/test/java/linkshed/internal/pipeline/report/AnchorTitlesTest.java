package linkshed.internal.pipeline.report;

import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import linkshed.avro.Outlink;
import org.junit.Test;

public class AnchorTitlesTest {
  private static AnchorTitles sampled(String... texts) {
    AnchorTitles anchors = new AnchorTitles();
    Arrays.stream(texts).forEach(text -> anchors.sample(new Outlink("p", text)));
    return anchors;
  }

  @Test
  public void theCommonestWordingOverAllTasksWins() {
    AnchorTitles all = new AnchorTitles();
    sampled("Otter Trust", "A page on otters").records().forEach(all::add);
    sampled("Otter Trust", "水獭").records().forEach(all::add);
    assertEquals("Otter Trust", all.best("p"));
    assertEquals("", all.best("q"));
  }

  @Test
  public void wordsThatFitAnyLinkNameNothing() {
    assertEquals(
        "",
        sampled("", "[1]", "Click here!", "Back to my home page", "http://a.example/").best("p"));
    assertEquals("Gothere", sampled("here", "here", "Gothere").best("p"));
  }
}
