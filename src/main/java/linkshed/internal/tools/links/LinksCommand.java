package linkshed.internal.tools.links;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.Workspace;
import linkshed.internal.formats.tables.Table;
import org.apache.hadoop.conf.Configuration;

/**
 * Prints a node's links as a table.
 *
 * @param indexes the stages that build the indexes that a look-up needs
 */
public record LinksCommand(List<Stage> indexes) implements Command {
  private static final Option<Boolean> WHOLE_SITE =
      Option.flag("whole-site", "The links between any page of PAGE's site and other sites");
  private static final Option<Integer> LIMIT =
      Option.integer(
          "limit", 100_000, 1, Integer.MAX_VALUE, "The most pages to read in each direction");

  @Override
  public String name() {
    return "links";
  }

  @Override
  public String summary() {
    return "List a page's links, in and out, with their words";
  }

  @Override
  public List<String> operands() {
    return List.of("DIR", "PAGE");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(WHOLE_SITE, LIMIT);
  }

  @Override
  public void run(Configuration conf, List<String> operands, Terminal terminal) throws IOException {
    OutputFolder folder = OutputFolder.open(conf, Locations.parse(operands.get(0)));
    buildIndexes(conf, folder, terminal);
    String typed = operands.get(1);
    try (LinkFinder finder = new LinkFinder(folder)) {
      Optional<LinkSubject> found = WHOLE_SITE.get(conf) ? finder.site(typed) : finder.node(typed);
      if (found.isEmpty()) {
        boolean hasSite = finder.hasPages() && finder.site(typed).isPresent();
        throw new UsageException(
            "'"
                + typed
                + "' is not in "
                + folder.shown()
                + (hasSite
                    ? ", though its site is; add --whole-site, or check the address"
                    : "; check its spelling against pagerank.tsv or scores.tsv"));
      }
      terminal.row(
          List.of(
              "direction",
              "source",
              "target",
              "anchor",
              "count",
              "vote",
              "source_page",
              "capture_time"));
      for (LinkDirection direction : LinkDirection.values()) {
        print(
            Option.spell(direction),
            finder.links(found.get(), direction, LIMIT.get(conf)),
            terminal);
      }
    }
  }

  /** Only the first look-up writes to the folder. */
  private void buildIndexes(Configuration conf, OutputFolder folder, Terminal terminal)
      throws IOException {
    List<OutputType<?>> missing = LinkFinder.missingIndexes(folder);
    if (missing.isEmpty()) {
      return;
    }
    terminal.note("indexing the links of " + folder.shown() + "; this happens once");
    try (Workspace workspace = Workspace.open(conf, terminal, folder.path())) {
      for (Stage stage : indexes) {
        if (missing.contains(stage.output())) {
          workspace.run(stage);
        }
      }
      workspace.publish();
    }
  }

  private static void print(String direction, LinkRows links, Terminal terminal) {
    for (LinkRow row : links.rows()) {
      terminal.row(
          Stream.of(
                  direction,
                  row.source(),
                  row.target(),
                  row.anchor(),
                  Long.toString(row.count()),
                  String.valueOf(row.vote()),
                  row.origin().map(LinkRow.Origin::page).orElse(""),
                  row.origin()
                      .map(origin -> Instant.ofEpochMilli(origin.captured()).toString())
                      .orElse(""))
              .map(Table::inert)
              .toList());
    }
    if (!links.isComplete()) {
      terminal.warning(
          "the links "
              + direction
              + " are those of "
              + Terminal.count(links.read())
              + " pages of about "
              + Terminal.count(links.total())
              + "; raise --limit for all");
    }
  }
}
