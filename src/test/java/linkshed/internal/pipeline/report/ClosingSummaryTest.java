package linkshed.internal.pipeline.report;

import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.junit.Test;

public class ClosingSummaryTest {
  private static String printed(String json) throws IOException {
    return String.join(
        "\n",
        ClosingSummary.lines(
            new ObjectMapper().readTree(json), "Open out/report.html in a browser."));
  }

  @Test
  public void leadingCommunitiesAreNestedThroughThoseNotShown() throws IOException {
    String text =
        printed(
            """
        {"settings": {"query": "otter", "level": "host"}, "q": 0.5, "coverage": 0.25,
         "authorities": [{"page": "a.example", "title": "Otters", "authority": 0.75, "citing_sites": 12}],
         "communities": [{"id": 1, "size": 4, "label": "pups", "inside": 2},
                         {"id": 2, "size": 9, "label": "dens", "inside": 3},
                         {"id": 3, "size": 1200, "label": "rivers", "inside": null}],
         "stages": {"report": {"leading_communities": [1, 3]}}}
        """);
    assertTrue(
        text,
        text.contains(
            """
        Best authorities for "otter"
          0.750  a.example  Otters (cited by 12 sites)

        3 communities (Q 0.50, coverage 25.0%); the leading 2
             id      hosts  label
              3      1,200  rivers
              1          4    pups (inside 3)
        """));
    assertTrue(text, text.contains("out/report.html"));
  }

  @Test
  public void anEmptyResultIsSaidInWords() throws IOException {
    String text =
        printed(
            """
        {"authorities": [{"page": "a", "title": "", "authority": 0}], "communities": [],
         "rejected_seeds": [{"page": "a", "reason": "alone"}]}
        """);
    assertTrue(
        text, text.contains("No authorities") && text.contains("why each seed was rejected"));
  }
}
