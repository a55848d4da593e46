package linkshed.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import linkshed.avro.Score;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.Json;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageRun;
import linkshed.internal.terminal.Terminal;

/** Writes what people read: the tables, summary.json, report.html and the graph exports. */
public final class ReportStage implements Stage {
  @Override
  public String name() {
    return "report";
  }

  @Override
  public Optional<String> upstream() {
    return Optional.of("labels");
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public void run(StageRun run) throws IOException {
    List<Profile> communities = Tables.writeCommunities(run, community -> {});
    List<Score> best = new ArrayList<>();
    int pages =
        Tables.writeScores(
            run,
            score -> {
              if (best.size() < Summary.AUTHORITIES) {
                best.add(score);
              }
            });
    run.facts().put("pages", pages);
    try (OutputStream out = run.publish(Summary.FILE)) {
      out.write(Json.print(Summary.of(run, options(), best, communities)).getBytes(UTF_8));
    }
    run.progress("tables for " + Terminal.count(pages, "page"));
  }
}
