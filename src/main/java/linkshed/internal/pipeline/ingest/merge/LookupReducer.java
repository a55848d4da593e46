package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import linkshed.avro.NameChunk;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.UrlVariants;
import linkshed.internal.records.MergeableNames;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;
import org.jspecify.annotations.Nullable;

/**
 * Holds its share of the aliases and of the names to merge, and tells each batch which of its names
 * change.
 */
final class LookupReducer
    extends Reducer<LongWritable, AvroValue<SpecificRecord>, Text, AvroValue<SpecificRecord>> {
  static final String REPLACEMENTS = "replacements";

  /** An empty target is that of a redirect that loops, whose name stays. */
  private final Map<String, String> aliases = new HashMap<>();

  @Override
  protected void reduce(
      LongWritable route, Iterable<AvroValue<SpecificRecord>> values, Context context)
      throws IOException, InterruptedException {
    List<NameChunk> mergeable = new ArrayList<>();

    for (AvroValue<SpecificRecord> value : values) {
      if (!(value.datum() instanceof NameChunk chunk)) {
        mergeable.add(((MergeableNames) value.datum()).getChunk());
      } else if (chunk.getTask() != LookupMapper.ALIASES) {
        answer(chunk, name -> isKey(name) ? null : aliases.get(name), context);
      } else {
        add(chunk);
      }
    }
    Map<String, String> merged = merge(mergeable);
    context
        .getCounter(MergeCounter.MERGED_SPELLINGS)
        .increment(
            merged.entrySet().stream()
                .filter(name -> !name.getKey().equals(name.getValue()))
                .count());
    for (NameChunk chunk : mergeable) {
      answer(chunk, name -> merged.getOrDefault(name, aliases.get(name)), context);
    }
  }

  private void add(NameChunk chunk) {
    for (int i = 0; i < chunk.getNames().size(); i++) {
      String name = chunk.getNames().get(i);
      aliases.merge(
          name,
          chunk.getReplacements().get(i),
          (one, other) -> {
            if (!one.equals(other) && !isKey(name)) {
              throw new UsageException(
                  "the vertex id "
                      + name
                      + " is both "
                      + one
                      + " and "
                      + other
                      + "; give the vertices and edges of one graph only");
            }
            // As in an AliasTable.
            return one.compareTo(other) <= 0 ? one : other;
          });
    }
  }

  /**
   * The node of each name that has no alias of its own: its key's, or the preferred among the
   * linked spellings.
   */
  private Map<String, String> merge(List<NameChunk> chunks) {
    record Spelling(String name, String key, String plain) {}
    // Keys are most of this job's work, and a laptop's one reducer has cores to spare.
    List<Spelling> spellings =
        chunks.stream()
            .flatMap(chunk -> chunk.getNames().stream())
            .distinct()
            .toList()
            .parallelStream()
            .filter(name -> !aliases.containsKey(name) || isKey(name))
            .map(
                name ->
                    new Spelling(name, UrlVariants.key(name), UrlVariants.withoutTracking(name)))
            .toList();
    Map<String, String> preferred = new HashMap<>(2 * spellings.size());
    spellings.forEach(
        spelling ->
            preferred.merge(
                spelling.key, spelling.plain, BinaryOperator.minBy(UrlVariants.PREFERRED)));
    Map<String, String> nodes = new HashMap<>(2 * spellings.size());
    for (Spelling spelling : spellings) {
      String alias = aliases.getOrDefault(spelling.key, "");
      nodes.put(spelling.name, alias.isEmpty() ? preferred.get(spelling.key) : alias);
    }
    return nodes;
  }

  /** A key is spelt like a host in an edge list, which is no alias of a page. */
  private static boolean isKey(String name) {
    return Hosts.ofUrl(name) == null && !name.chars().allMatch(Character::isDigit);
  }

  private static void answer(
      NameChunk question, Function<String, @Nullable String> nodes, Context context)
      throws IOException, InterruptedException {
    NameChunk answer =
        new NameChunk(
            question.getTask(), question.getBatch(), new ArrayList<>(), new ArrayList<>());
    for (String name : question.getNames()) {
      String node = nodes.apply(name);
      if (node != null && !node.isEmpty() && !node.equals(name)) {
        answer.getNames().add(name);
        answer.getReplacements().add(node);
      }
    }
    if (!answer.getNames().isEmpty()) {
      Records.emit(context, REPLACEMENTS, answer);
      context.getCounter(MergeCounter.REPLACEMENTS).increment(answer.getNames().size());
    }
  }
}
