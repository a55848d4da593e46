package linkshed.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import linkshed.internal.stage.OutputFolder;
import linkshed.internal.terminal.Terminal;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** What a run leaves on standard output: the best authorities, the communities and the files. */
public final class ClosingSummary {
  private static final int COMMUNITIES = 10;

  private ClosingSummary() {}

  public static void print(Configuration conf, OutputFolder folder, Terminal terminal)
      throws IOException {
    Path file = new Path(folder.path(), Summary.FILE);
    JsonNode summary;
    try (InputStream in = file.getFileSystem(conf).open(file)) {
      summary = new ObjectMapper().readTree(in);
    }
    terminal.result("Best authorities");
    for (JsonNode page : summary.path("authorities")) {
      terminal.result(
          String.format(
              Locale.ROOT,
              "  %.3f  %s  %s",
              page.path("authority").asDouble(),
              page.path("page").asText(),
              page.path("title").asText()));
    }
    List<JsonNode> communities = new ArrayList<>();
    summary.path("communities").forEach(communities::add);
    terminal.result("Communities: " + communities.size());
    communities.stream()
        .sorted(
            Comparator.comparing(
                c -> -c.path("size").asInt() * c.path("integrated_cohesion").asDouble()))
        .limit(COMMUNITIES)
        .sorted(Comparator.comparing(c -> c.path("id").asInt()))
        .forEach(
            c ->
                terminal.result(
                    "  "
                        + c.path("id")
                        + "  "
                        + Terminal.count(c.path("size").asInt(), "page")
                        + "  "
                        + c.path("label").asText()
                        + (c.hasNonNull("inside") ? " (inside " + c.path("inside") + ")" : "")));
    terminal.result("The tables are in " + folder.shown());
  }
}
