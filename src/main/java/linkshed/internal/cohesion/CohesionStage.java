package linkshed.internal.cohesion;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import linkshed.internal.job.JobOutput;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageResult;
import linkshed.internal.stage.StageRun;

/** Gives every community Li's four measures of how tightly it holds together. */
public final class CohesionStage implements Stage {
  static final String COHESION = "cohesion";

  /** The edges that the stage may read in all, unless the fewest passes come to more. */
  private static final long WORK = 50_000_000;

  private static final int FEWEST_PASSES = 6;

  @Override
  public String name() {
    return "cohesion";
  }

  @Override
  public Optional<String> upstream() {
    return Optional.of("communities");
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public void run(StageRun run) throws IOException {
    StageResult communities = run.of("communities");
    JsonNode facts = communities.facts();
    int count = facts.path("count").asInt();
    run.facts().put("measured", count).put("estimated", 0);
    if (count == 0) {
      run.progress("no communities to measure");
      return;
    }
    long passes = WORK / Math.max(1, facts.path("linked_pairs").asLong());
    JobOutput output =
        run.job("measure")
            .read(communities.folder(), "communities")
            .set(MeasureMapper.HEAVIEST, Math.max(1, facts.path("heaviest_edge").asInt()))
            .set(MeasureMapper.PASSES, Math.max(FEWEST_PASSES, passes))
            .map(MeasureMapper.class)
            .run();
    run.keep(output, COHESION);
    long estimated = output.count(MeasureMapper.Count.ESTIMATED);
    run.facts().put("estimated", estimated);
    run.progress(String.format(Locale.ROOT, "%,d measured, %,d with estimates", count, estimated));
  }
}
