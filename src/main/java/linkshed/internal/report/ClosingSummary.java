package linkshed.internal.report;

import java.io.IOException;
import linkshed.internal.stage.OutputFolder;
import linkshed.internal.terminal.Terminal;
import org.apache.hadoop.conf.Configuration;

public final class ClosingSummary {
  private ClosingSummary() {}

  public static void print(Configuration conf, OutputFolder folder, Terminal terminal)
      throws IOException {}
}
