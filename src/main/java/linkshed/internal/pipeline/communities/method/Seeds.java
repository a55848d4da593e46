package linkshed.internal.pipeline.communities.method;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import linkshed.avro.Node;
import linkshed.avro.Score;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NameResolver;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.lists.ListFile;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Seeds that are known before the search starts, as ids in the graph to be searched. */
public final class Seeds {
  private static final int PUBLISHED_COUNT = 10;

  private Seeds() {}

  /** The published methods' seeds: the listed ones, or else the best authorities. */
  public static int[] listedOrBest(Configuration conf, CommunitySearch search) throws IOException {
    if (search.listed().length > 0) {
      return search.listed();
    }
    int count = CommunityOptions.SEEDS.find(conf).orElse(PUBLISHED_COUNT);
    Set<String> names = new LinkedHashSet<>();
    try (MergedRecords<Score> scores = search.ranking().bestFirst()) {
      while (names.size() < count && scores.hasNext()) {
        names.add(scores.next().getPage());
      }
    }
    return IdLists.array(names.stream().map(NodeLookup.ids(search.graph(), names)::get).toList());
  }

  /** The seed file's distinct pages, in its order; none if there is no seed file. */
  public static int[] listed(StageRun run, GraphFolder graph, NameResolver names, boolean whole)
      throws IOException {
    if (!CommunityOptions.SEED_FILE.isSet(run.conf())) {
      return new int[0];
    }
    Path file = CommunityOptions.SEED_FILE.get(run.conf());
    List<String> entries = ListFile.entries(run.conf(), file);
    if (entries.isEmpty()) {
      throw new UsageException(file + ": no seeds in it; list one page on each line");
    }
    NameResolver.Typed typed = names.find(graph, entries);
    List<String> unknown = typed.unknown();
    if (!unknown.isEmpty() && !typed.suffices(run, file)) {
      throw new UsageException(
          file
              + ": the seed '"
              + unknown.get(0)
              + "' is not in the "
              + (whole ? "graph" : "topic's base set")
              + (unknown.size() > 1 ? " (" + unknown.size() + " seeds are not)" : "")
              + "; spell it as in scores.tsv"
              + (whole ? "" : ", add it to --root-file,")
              + " or remove it");
    }
    return typed.found().values().stream().mapToInt(Node::getId).distinct().toArray();
  }
}
