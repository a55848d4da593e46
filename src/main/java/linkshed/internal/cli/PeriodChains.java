package linkshed.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import linkshed.internal.data.DatedOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.TimelineOutput;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.sharing.SharedJobs;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.Workspace;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.pipeline.index.IndexStage;
import linkshed.internal.pipeline.ingest.PeriodIngestStage;
import linkshed.internal.pipeline.timeline.TimelineStage;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The chain of each period of a timeline, in a folder of its own. All run a stage at once, and
 * share its jobs.
 */
final class PeriodChains {
  @FunctionalInterface
  private interface Step {
    void run(int period, Workspace workspace) throws IOException;
  }

  private final Configuration conf;
  private final Terminal terminal;
  private final Path folder;
  private final DatedOutput dated;
  private final SharedJobs jobs;
  private final SortedMap<Integer, Workspace> running = new TreeMap<>();

  /** Why a period has no results: a run of it alone would have been refused. */
  private final NavigableMap<Integer, String> refused = new ConcurrentSkipListMap<>();

  PeriodChains(Configuration conf, Terminal terminal, Workspace outer) throws IOException {
    this.conf = conf;
    this.terminal = terminal;
    folder = new Path(outer.folder().path(), TimelineOutput.PERIODS);
    dated = outer.read(DatedOutput.TYPE);
    jobs = new SharedJobs(conf, terminal, outer.scratch("shared"));
    for (int period : dated.periods()) {
      Configuration own = InputScope.within(conf, dated.cadence(), period);

      running.put(period, outer.inner(new Path(folder, dated.cadence().name(period)), own, jobs));
    }
  }

  void ingest() throws IOException {
    runAll(
        IngestOutput.TYPE.stage(),
        (period, workspace) -> workspace.run(new PeriodIngestStage(dated, period)));
  }

  void run(Stage stage) throws IOException {
    runAll(
        stage.name(),
        (period, workspace) -> {
          if (stage.indexes(conf, workspace).contains(SearchIndexOutput.TYPE)) {
            workspace.run(new IndexStage());
          }
          workspace.run(stage);
        });
  }

  /**
   * Puts each period's results in place, removes the folders of other periods, and gives the stage
   * that joins them.
   */
  Stage publish() throws IOException {
    Set<String> names = new HashSet<>();
    for (Map.Entry<Integer, Workspace> period : running.entrySet()) {
      period.getValue().publish();
      names.add(dated.cadence().name(period.getKey()));
    }
    FileSystem fs = folder.getFileSystem(conf);
    for (FileStatus other : fs.listStatus(folder, entry -> !names.contains(entry.getName()))) {
      if (other.getPath().getName().matches("\\d{4}(-Q\\d|-\\d\\d)?")) {
        fs.delete(other.getPath(), true);
      }
    }
    return new TimelineStage(new TreeMap<>(running), refused);
  }

  private void runAll(String stage, Step step) throws IOException {
    List<SharedJobs.Chain> chains = new ArrayList<>();
    running.forEach(
        (period, workspace) ->
            chains.add(
                () -> {
                  try {
                    step.run(period, workspace);
                  } catch (UsageException refusal) {
                    refused.put(period, String.valueOf(refusal.getMessage()));
                  }
                }));
    int shared = jobs.runAll(stage, chains);
    running.keySet().removeAll(refused.keySet());
    if (running.isEmpty()) {
      throw new UsageException(refused.lastEntry().getValue());
    }
    if (running.size() == 1) {
      throw new UsageException(
          "only "
              + dated.cadence().name(running.firstKey())
              + " has results, and a timeline needs two periods; in "
              + dated.cadence().name(refused.lastKey())
              + ", "
              + refused.lastEntry().getValue());
    }
    terminal.progress(
        stage,
        Terminal.count(running.size(), Option.spell(dated.cadence()))
            + (shared == 0 ? "" : " in " + Terminal.count(shared, "job")));
  }
}
