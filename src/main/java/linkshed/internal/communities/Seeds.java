package linkshed.internal.communities;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import linkshed.avro.Score;
import linkshed.internal.job.MergedRecords;
import linkshed.internal.lists.ListFile;
import linkshed.internal.lists.PageNames;
import linkshed.internal.names.Level;
import linkshed.internal.settings.UsageException;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.store.Scores;
import org.apache.hadoop.fs.Path;

/** Seeds that are known before the search starts, as ids in the graph to be searched. */
final class Seeds {
  private static final int PUBLISHED_COUNT = 10;

  private Seeds() {}

  /** The best authorities. */
  static int[] best(StageRun run, GraphFolder whole) throws IOException {
    int count = CommunityOptions.SEEDS.find(run.conf()).orElse(PUBLISHED_COUNT);
    Set<String> names = new LinkedHashSet<>();
    try (MergedRecords<Score> scores = Scores.bestFirst(run.conf(), run.of("rank").folder())) {
      while (names.size() < count && scores.hasNext()) {
        names.add(scores.next().getPage());
      }
    }
    return Ids.array(names.stream().map(NodeNames.ids(whole, names)::get).toList());
  }

  /** The seed file's distinct pages, in its order; none if there is no seed file. */
  static int[] listed(StageRun run, GraphFolder graph, Level level) throws IOException {
    if (!CommunityOptions.SEED_FILE.isSet(run.conf())) {
      return new int[0];
    }
    Path file = CommunityOptions.SEED_FILE.get(run.conf());
    Map<String, List<String>> spellings = new LinkedHashMap<>();
    for (String typed : ListFile.entries(run.conf(), file)) {
      spellings.put(typed, PageNames.spellings(typed).stream().map(level::fold).toList());
    }
    if (spellings.isEmpty()) {
      throw new UsageException(file + ": no seeds in it; list one page on each line");
    }
    Set<String> names =
        spellings.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    Map<String, Integer> ids = NodeNames.ids(graph, names);
    Set<Integer> seeds = new LinkedHashSet<>();
    List<String> unknown = new ArrayList<>();
    spellings.forEach(
        (typed, candidates) ->
            candidates.stream()
                .filter(ids::containsKey)
                .findFirst()
                .ifPresentOrElse(name -> seeds.add(ids.get(name)), () -> unknown.add(typed)));
    if (!unknown.isEmpty()) {
      boolean whole = graph.folder().equals(run.of("graph").folder());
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
    return Ids.array(seeds);
  }
}
