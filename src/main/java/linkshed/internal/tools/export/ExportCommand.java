package linkshed.internal.tools.export;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.progress.Meter;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Streams an {@link Export} into one file. It runs no job, and changes nothing in the folder. */
public final class ExportCommand implements Command {
  @FunctionalInterface
  private interface Source {
    Export open(Configuration conf, OutputFolder folder) throws IOException;
  }

  private static final Map<String, Source> SOURCES = Map.of("pages", PageExport::open);

  private static final Option<ExportFile> FILE =
      Option.of(
          OUTPUT.name(),
          "FILE",
          null,
          "a file whose name ends in .jsonl, .csv or .tsv, perhaps with .gz, as in -o pages.jsonl",
          ExportFile::named,
          "The file to write: .jsonl, .csv or .tsv, each perhaps with .gz");

  @Override
  public String name() {
    return "export";
  }

  @Override
  public String summary() {
    return "Write a folder's pages, with their main text, as JSON Lines, CSV or TSV";
  }

  @Override
  public List<String> operands() {
    return List.of("DIR", "WHAT");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(FILE, Furniture.OPTION);
  }

  @Override
  public void run(Configuration conf, List<String> operands, Terminal terminal) throws IOException {
    String what = operands.get(1);
    Source source = SOURCES.get(what);
    if (source == null) {
      throw new UsageException(
          "cannot export '"
              + what
              + "'; after DIR, give "
              + String.join(" or ", new TreeSet<>(SOURCES.keySet())));
    }
    ExportFile file = FILE.get(conf);
    Export export = source.open(conf, OutputFolder.open(conf, new Path(operands.get(0))));
    AtomicLong written = new AtomicLong();
    try (Meter meter = terminal.meter(name(), what)) {
      file.write(
          conf,
          export.columns(),
          writer ->
              export.forEach(
                  row -> {
                    writer.visit(row);
                    meter.update((double) written.incrementAndGet(), (double) export.size(), what);
                  }));
    }
    terminal.result("Wrote " + Terminal.count(written.get(), "row") + " to " + file.path() + ".");
  }
}
