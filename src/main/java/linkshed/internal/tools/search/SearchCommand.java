package linkshed.internal.tools.search;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.Workspace;
import linkshed.internal.formats.urls.Replay;
import org.apache.hadoop.conf.Configuration;

/**
 * Prints the hits for a query, grouped by community.
 *
 * @param index the stage that builds the index
 */
public record SearchCommand(Stage index) implements Command {
  private static final Option<Integer> HITS =
      Option.integer("hits", 5, 1, 10_000, "The most hits shown for each community");
  private static final Option<Integer> GROUPS =
      Option.integer("groups", 10, 1, 10_000, "The most communities shown");
  private static final Option<Integer> COMMUNITY =
      Option.integer(
          "community",
          null,
          0,
          Integer.MAX_VALUE,
          "Show only this community's hits; 0 for pages in none");
  private static final Option<Boolean> JSON = Option.flag("json", "Print JSON");

  @Override
  public String name() {
    return "search";
  }

  @Override
  public String summary() {
    return "Search the pages' text, with hits grouped by community";
  }

  @Override
  public List<String> operands() {
    return List.of("DIR", "QUERY...");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(HITS, GROUPS, COMMUNITY, JSON, Searcher.AUTHORITY_WEIGHT, Replay.OPTION);
  }

  @Override
  public void run(Configuration conf, List<String> operands, Terminal terminal) throws IOException {
    OutputFolder folder = OutputFolder.open(conf, Locations.parse(operands.get(0)));
    String query = String.join(" ", operands.subList(1, operands.size()));
    // A wrong query is refused before any index is rebuilt for it.
    SearchQuery.parse(query);
    rebuildIfOld(conf, folder, terminal);
    SearchResults results;
    try (Searcher searcher = new Searcher(conf, folder, folder.read(SearchIndexOutput.TYPE))) {
      results =
          searcher.search(
              query, new Searcher.Limits(HITS.get(conf), GROUPS.get(conf), COMMUNITY.find(conf)));
    }
    if (JSON.get(conf)) {
      // The terminal replaces control characters. Escaping all but ASCII keeps the text intact.
      new ObjectMapper()
          .writerWithDefaultPrettyPrinter()
          .with(JsonWriteFeature.ESCAPE_NON_ASCII)
          .writeValueAsString(results.toJson())
          .lines()
          .forEach(terminal::result);
    } else {
      print(results, terminal);
    }
  }

  private void rebuildIfOld(Configuration conf, OutputFolder folder, Terminal terminal)
      throws IOException {
    SearchIndexOutput old = folder.read(SearchIndexOutput.TYPE);
    if (old.isReadable()) {
      return;
    }
    terminal.note(
        "an earlier linkshed built the index of "
            + folder.shown()
            + ", so it is built again; this happens once");
    old.result().changedSettings().forEach((name, value) -> conf.set(Option.PREFIX + name, value));
    try (Workspace workspace = Workspace.open(conf, terminal, folder.path())) {
      workspace.run(index);
      workspace.publish();
    }
  }

  private static void print(SearchResults results, Terminal terminal) {
    terminal.result(results.outcome());
    for (SearchResults.Group group : results.groups()) {
      if (results.isGrouped()) {
        terminal.result("");
        terminal.result(group.heading() + " (" + Terminal.count(group.matches(), "hit") + ")");
      }
      for (SearchResults.Hit hit : group.hits()) {
        terminal.result("");
        terminal.result("  " + (hit.title().text().isEmpty() ? "(no title)" : hit.title().text()));
        terminal.result("    " + hit.url() + "  " + hit.day());
        if (!hit.snippet().text().isEmpty()) {
          terminal.result("    " + hit.snippet().text());
        }
      }
    }
  }
}
