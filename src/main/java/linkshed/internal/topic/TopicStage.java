package linkshed.internal.topic;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.BaseSet;

public final class TopicStage implements Stage {

  @Override
  public String name() {
    return "topic";
  }

  @Override
  public Optional<String> upstream() {
    return Optional.of("pagerank");
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public void run(StageRun run) throws IOException {
    run.facts().put(BaseSet.WHOLE_GRAPH, true);
  }
}
