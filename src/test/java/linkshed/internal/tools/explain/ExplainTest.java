package linkshed.internal.tools.explain;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.OtterWeb;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.fs.Path;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ExplainTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();

  private static File out;

  @BeforeClass
  public static void ask() throws IOException {
    out = TEMP.newFolder();
    Run.ok("run", OtterWeb.write(TEMP.newFile()), "--query", "otter -site:lab2.example", "-o", out);
  }

  @Test
  public void thePartsAddUpForEveryRankerWithAndWithoutAQuery() throws IOException {
    for (String options :
        List.of(
            "--query otter",
            "--query otter --ranker phits",
            "--ranker focused",
            "--partitions 2 --max-iterations 2")) {
      File other = TEMP.newFolder();
      Run.ok(
          Stream.concat(
                  Stream.of("run", out, "-o", other, "--communities", "none"),
                  Stream.of(options.split(" ")))
              .toArray());
      OutputFolder folder = OutputFolder.open(Tasks.conf(), new Path(other.toURI()));
      for (Map<String, String> row : Outputs.table(other, "scores.tsv").subList(0, 8)) {
        assertEquals(
            options + " " + row,
            Double.parseDouble(row.get("authority")),
            Explanation.of(folder, row.get("page"), Optional.empty()).parts().stream()
                .mapToDouble(Explanation.ScorePart::score)
                .sum(),
            1e-6);
      }
    }
  }

  @Test
  public void itQuotesTheCitingSites() {
    String text = Run.ok("explain", out, "trust.example").out();
    assertTrue(
        text,
        text.contains("vote of fan1.example: \"Otter Trust\"")
            && text.contains("its text: devotion"));
  }

  @Test
  public void itSaysWhyAPageIsAbsent() {
    assertTrue(Run.ok("explain", out, "news.example/7").out().contains("does not match the query"));
    assertTrue(Run.ok("explain", out, "lab2.example").out().contains("The query excludes it"));
  }

  @Test
  public void anUnknownPageIsRefusedWithNearSpellings() {
    assertTrue(
        Run.refused("explain", out, "turst.example")
            .contains("did you mean http://trust.example/"));
    assertTrue(Run.refused("explain", out, "nothing-like-it").contains("check its spelling"));
  }
}
