package linkshed.internal.tools.export;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.tags.Tags;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.progress.Meter;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import org.apache.hadoop.conf.Configuration;

/** Streams an {@link Export} into one file. It runs no job, and changes nothing in the folder. */
public final class ExportCommand implements Command {
  private static final Option<ExportFile> FILE =
      Option.of(
          OUTPUT.name(),
          "FILE",
          null,
          "a file whose name ends in .jsonl, .csv or .tsv, perhaps with .gz, as in -o pages.jsonl",
          ExportFile::named,
          "The file to write: .jsonl, .csv or .tsv, each perhaps with .gz; for seeds, .txt too");

  @Override
  public String name() {
    return "export";
  }

  @Override
  public String summary() {
    return "Write pages, links, sites or seeds for the next crawl to a file";
  }

  @Override
  public List<String> operands() {
    return List.of("DIR", "WHAT");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(FILE, Furniture.OPTION, Tags.OPTION, SeedExport.LEAST_CITERS, SeedExport.LIMIT);
  }

  @Override
  public void run(Configuration conf, List<String> operands, Terminal terminal) throws IOException {
    String what = operands.get(1);
    ExportFile file = FILE.get(conf);
    if (file.format() == RowFormat.TXT && !what.equals(Exports.SEEDS)) {
      throw new UsageException(
          "only seeds are written as .txt; give -o a name that ends in .jsonl, .csv or .tsv");
    }
    Export export =
        Exports.open(conf, OutputFolder.open(conf, Locations.parse(operands.get(0))), what);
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
    if (what.equals(Exports.SEEDS) && written.get() == 0) {
      terminal.note("no site that was never captured has so many citers; lower --min-citers");
    } else if (what.equals(Exports.SEEDS) && file.format() != RowFormat.TXT) {
      terminal.note(
          "Heritrix and Browsertrix take a plain list of addresses; for that, give -o seeds.txt");
    }
  }
}
