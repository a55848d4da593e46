package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NameResolver;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.lists.ListFile;
import org.apache.hadoop.fs.Path;

/** The user's list of a topic's root pages. */
final class RootFile {
  private RootFile() {}

  /** The nodes that the file names, with their ids. */
  static Map<String, Integer> read(StageRun run, GraphFolder graph, NameResolver names, Path file)
      throws IOException {
    List<String> entries = ListFile.entries(graph.conf(), file);
    if (entries.isEmpty()) {
      throw new UsageException(file + " names no page; list the root pages, one a line");
    }
    NameResolver.Typed typed = names.find(graph, entries);
    List<String> unknown = typed.unknown();
    if (!unknown.isEmpty() && !typed.suffices(run, file)) {
      String others =
          unknown.size() == 1 ? "" : " (nor " + Terminal.count(unknown.size() - 1L) + " more)";
      throw new UsageException(
          file
              + ": the graph has no root page '"
              + unknown.get(0)
              + "'"
              + others
              + "; remove it, or spell it as in scores.tsv of a run without a topic");
    }
    Map<String, Integer> roots = new LinkedHashMap<>();
    typed.found().values().forEach(node -> roots.put(node.getName(), node.getId()));
    return roots;
  }
}
