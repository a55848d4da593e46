package linkshed.internal.search;

import java.io.IOException;
import java.util.List;
import linkshed.internal.command.Command;
import linkshed.internal.settings.Option;
import linkshed.internal.settings.UsageException;
import linkshed.internal.terminal.Terminal;
import org.apache.hadoop.conf.Configuration;

public final class ServeCommand implements Command {
  @Override
  public String name() {
    return "serve";
  }

  @Override
  public String summary() {
    return "";
  }

  @Override
  public List<String> operands() {
    return List.of();
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public void run(Configuration conf, List<String> operands, Terminal terminal) throws IOException {
    throw new UsageException("serve is not available yet");
  }
}
