package linkshed.internal.ingest;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageRun;

public final class IngestStage implements Stage {
  public IngestStage(List<String> inputs) {}

  @Override
  public String name() {
    return "ingest";
  }

  @Override
  public Optional<String> upstream() {
    return Optional.empty();
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public void run(StageRun run) throws IOException {}
}
