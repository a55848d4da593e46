package linkshed.internal.index;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageRun;

public final class IndexStage implements Stage {

  @Override
  public String name() {
    return "index";
  }

  @Override
  public Optional<String> upstream() {
    return Optional.of("graph");
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public void run(StageRun run) throws IOException {}
}
