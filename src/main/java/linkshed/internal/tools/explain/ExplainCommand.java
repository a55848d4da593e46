package linkshed.internal.tools.explain;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import linkshed.avro.Node;
import linkshed.avro.Score;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.RankOutput;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.text.Clip;
import linkshed.internal.tools.links.LinkFinder;
import org.apache.hadoop.conf.Configuration;

/** Prints an {@link Explanation}. It writes nothing to the folder. */
public final class ExplainCommand implements Command {
  private static final int WORDS_CHARS = 60;

  @Override
  public String name() {
    return "explain";
  }

  @Override
  public String summary() {
    return "Say why a page or site has its rank and its community";
  }

  @Override
  public List<String> operands() {
    return List.of("DIR", "PAGE");
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public void run(Configuration conf, List<String> operands, Terminal terminal) throws IOException {
    OutputFolder folder = OutputFolder.open(conf, Locations.parse(operands.get(0)));
    String node = find(folder, operands.get(1));
    Explanation explanation;
    try (LinkFinder finder =
        LinkFinder.missingIndexes(folder).isEmpty() ? new LinkFinder(folder) : null) {
      explanation = Explanation.of(folder, node, Optional.ofNullable(finder));
      if (finder == null && !folder.read(IngestOutput.TYPE).pages().isEmpty()) {
        terminal.note(
            "to see the words of the links too, run 'linkshed index " + folder.shown() + "'");
      }
    }
    terminal.result(node);
    explanation.rank().forEach(terminal::result);
    if (!explanation.parts().isEmpty()) {
      terminal.result("");
    }
    for (Explanation.ScorePart part : explanation.parts()) {
      terminal.result(
          String.format(
              Locale.ROOT,
              "  %.4f  %s%s",
              part.score(),
              part.source(),
              part.words().isEmpty() ? "" : ": \"" + Clip.to(WORDS_CHARS, part.words()) + "\""));
    }
    if (!explanation.community().isEmpty()) {
      terminal.result("");
    }
    explanation.community().forEach(terminal::result);
  }

  /** A site that is no node is explained by its best page. */
  private static String find(OutputFolder folder, String typed) throws IOException {
    GraphOutput graph = folder.read(GraphOutput.TYPE);
    Node node = graph.nameResolver().find(graph.graph(), List.of(typed)).found().get(typed);
    if (node != null) {
      return node.getName();
    }
    try (MergedRecords<Score> scores = folder.read(RankOutput.TYPE).bestFirst()) {
      while (scores.hasNext()) {
        String page = scores.next().getPage();
        if (graph.nodeMapping().siteOf(page).equals(typed.strip())) {
          return page;
        }
      }
    }
    List<String> near = NearSpellings.of(typed, graph.graph());
    throw new UsageException(
        "'"
            + typed
            + "' is not in "
            + folder.shown()
            + "; "
            + (near.isEmpty()
                ? "check its spelling against scores.tsv"
                : "did you mean " + String.join(" or ", near) + "?"));
  }
}
