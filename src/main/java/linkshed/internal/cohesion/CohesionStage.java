package linkshed.internal.cohesion;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageRun;

public final class CohesionStage implements Stage {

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
  public void run(StageRun run) throws IOException {}
}
