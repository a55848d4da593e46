package linkshed.internal.pipeline.cohesion;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import linkshed.internal.data.CohesionOutput;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.Facts;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;

/** Gives every community Li's four measures of how tightly it holds together. */
public final class CohesionStage implements Stage {

  /** The budget of edges to visit, which sets how many passes each measure gets. */
  private static final long WORK = 50_000_000;

  private static final int FEWEST_PASSES = 6;

  @Override
  public OutputType<?> output() {
    return CohesionOutput.TYPE;
  }

  @Override
  public int revision() {
    return 1;
  }

  @Override
  public List<OutputType<?>> reads() {
    return List.of(CommunitiesOutput.TYPE);
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public long size(Results earlier) throws IOException {
    return earlier.result(CommunitiesOutput.TYPE).bytes();
  }

  @Override
  public void run(StageRun run) throws IOException {
    CommunitiesOutput communities = run.read(CommunitiesOutput.TYPE);
    Facts facts = communities.facts();
    long count = facts.get(CommunitiesOutput.COUNT);
    run.facts().put(CohesionOutput.MEASURED, count).put(CohesionOutput.ESTIMATED, 0);
    if (count == 0) {
      run.progress("no communities to measure");
      return;
    }
    long passes = WORK / Math.max(1, facts.get(CommunitiesOutput.LINKED_PAIRS));
    long heaviest = Math.max(1, facts.get(CommunitiesOutput.HEAVIEST_EDGE));
    JobOutput output =
        CohesionJob.run(
            run,
            communities.communities(),
            new CohesionJob.Parameters((int) heaviest, (int) Math.max(FEWEST_PASSES, passes)));
    run.keep(output, CohesionOutput.COHESION);
    long estimated = output.count(CohesionJob.Count.ESTIMATED);
    run.facts().put(CohesionOutput.ESTIMATED, estimated);
    run.progress(String.format(Locale.ROOT, "%,d measured, %,d with estimates", count, estimated));
  }
}
