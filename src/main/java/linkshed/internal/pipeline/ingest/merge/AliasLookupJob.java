package linkshed.internal.pipeline.ingest.merge;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameAlias;
import linkshed.avro.NameChunk;
import linkshed.avro.PageVerdict;
import linkshed.avro.ReadReceipt;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.formats.urls.UrlVariants;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.records.MergeableNames;
import linkshed.internal.records.MirrorLinks;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Finds the node behind each name in the link batches, by a hash join with the aliases.
 *
 * <ol>
 *   <li>{@link NameMapper} partitions the aliases and the batches' names by the hash of {@link
 *       Aliases#group}. A name is sent once for each batch, and in chunks, so the shuffle has few
 *       records.
 *   <li>{@link LookupReducer} holds its partition's aliases in memory, and merges the spellings of
 *       URLs that were only linked to. For each batch it writes the names that change.
 * </ol>
 */
final class AliasLookupJob {
  static final String REPLACEMENTS = "replacements";

  /** The batch of a chunk whose names are a revisit's URL or links, which may be in no batch. */
  static final int NO_BATCH = -1;

  /** The task of a chunk that holds aliases. */
  private static final int ALIASES = -1;

  /** The batch of a chunk whose aliases are the ids of vertices. */
  private static final int VERTICES = -2;

  private static final int BUFFERED_ALIASES = 100_000;

  record Parameters(
      JobOutput read,
      RecordSet<NameAlias> redirects,
      RecordSet<PageVerdict> verdicts,
      RecordSet<MirrorLinks> mirrors,
      Aliases aliases,
      Platforms platforms,
      int reducers) {}

  private AliasLookupJob() {}

  /** The tasks must be no fewer than the parts of any set that the parameters name. */
  static JobOutput run(StageRun run, Parameters parameters, int tasks) throws IOException {
    JobOutput read = parameters.read();
    long links = read.set(IngestOutput.LINKS, LinkBatch.class).bytes();
    long aliases =
        parameters.redirects().bytes()
            + parameters.mirrors().bytes()
            + read.set(ReadSets.VERTICES, NameAlias.class).bytes();
    return run.job("look-up", parameters)
        .tasks(tasks)
        .opensOnly(links + aliases)
        .expectMapOutput(4 * links / tasks)
        .map(NameMapper.class)
        .shuffleToBlocks(NameChunk.getClassSchema(), MergeableNames.getClassSchema())
        .reduce(LookupReducer.class, parameters.reducers())
        .run();
  }

  /** Task n reads part n of each set, and so knows which read task wrote its batches. */
  static final class NameMapper extends BlockMapper<Parameters> {
    private int bufferedAliases;
    private int batch;

    @Override
    protected void map(int task, Parameters parameters, TaskOutput out) throws IOException {
      JobOutput read = parameters.read();
      Aliases mode = parameters.aliases();

      Set<Integer> pageBatches = new HashSet<>();
      read.set(ReadSets.RECEIPTS, ReadReceipt.class)
          .forEachIn(task, receipt -> pageBatches.addAll(receipt.getPageBatches()));
      read.set(IngestOutput.LINKS, LinkBatch.class)
          .forEachIn(
              task,
              links -> {
                boolean mergeable =
                    mode == Aliases.MERGE || (mode == Aliases.AUTO && pageBatches.contains(batch));
                Chunks chunks = new Chunks(task, batch, mergeable, parameters);
                VarintReader names = new VarintReader(links.getNames());
                for (int i = 0; i < links.getNameCount(); i++) {
                  chunks.add(names.readString());
                }
                chunks.send(out);
                batch++;
              });
      parameters
          .verdicts()
          .forEachIn(
              task,
              verdict -> {
                if (!verdict.getUrl().isEmpty()) {
                  Chunks chunks =
                      new Chunks(verdict.getTask(), NO_BATCH, /* mergeable= */ false, parameters);
                  chunks.add(verdict.getUrl());
                  chunks.send(out);
                }
              });
      parameters
          .mirrors()
          .forEachIn(
              task,
              mirror -> {
                Chunks chunks =
                    new Chunks(mirror.getTask(), NO_BATCH, mode != Aliases.KEEP, parameters);
                mirror.getTargets().stream()
                    .filter(target -> !target.isEmpty())
                    .distinct()
                    .forEach(chunks::add);
                chunks.send(out);
              });
      sendAliases(parameters.redirects(), task, NO_BATCH, parameters, out);
      sendAliases(read.set(ReadSets.VERTICES, NameAlias.class), task, VERTICES, parameters, out);
    }

    private void sendAliases(
        RecordSet<NameAlias> set, int task, int kind, Parameters parameters, TaskOutput out)
        throws IOException {
      Chunks aliases = new Chunks(ALIASES, kind, /* mergeable= */ false, parameters);
      set.forEachIn(
          task,
          alias -> {
            aliases.add(alias.getName()).getReplacements().add(alias.getTarget());
            if (++bufferedAliases % BUFFERED_ALIASES == 0) {
              aliases.send(out);
            }
          });
      aliases.send(out);
    }
  }

  /** The names of one batch, in a chunk for each reducer. */
  private static final class Chunks {
    private final Map<Integer, MergeableNames> byReducer = new TreeMap<>();
    private final Function<Integer, MergeableNames> newChunk;
    private final Parameters parameters;
    private final boolean mergeable;

    Chunks(int task, int batch, boolean mergeable, Parameters parameters) {
      newChunk =
          reducer ->
              new MergeableNames(
                  new NameChunk(task, batch, new ArrayList<>(), new ArrayList<>()),
                  new ArrayList<>());
      this.mergeable = mergeable;
      this.parameters = parameters;
    }

    NameChunk add(String name) {
      int reducers = parameters.reducers();
      int key =
          reducers == 1 && !mergeable
              ? 0
              : parameters.aliases().group(name, parameters.platforms()).hashCode();
      MergeableNames names = byReducer.computeIfAbsent(Math.floorMod(key, reducers), newChunk);
      names.getChunk().getNames().add(name);
      if (mergeable) {
        names.getKeys().add(key);
      }
      return names.getChunk();
    }

    /** Aliases sort first, so a reducer has them all before it looks up a name. */
    void send(TaskOutput out) throws IOException {
      for (Map.Entry<Integer, MergeableNames> entry : byReducer.entrySet()) {
        NameChunk chunk = entry.getValue().getChunk();
        out.send(
            entry.getKey(),
            chunk.getTask() == ALIASES ? 0 : 1,
            mergeable ? entry.getValue() : chunk);
      }
      byReducer.clear();
    }
  }

  static final class LookupReducer extends BlockReducer<Parameters, SpecificRecord> {
    /** An empty target marks a redirect that loops, whose name stays. */
    private final Map<String, String> aliases = new HashMap<>();

    private final Map<String, String> vertices = new HashMap<>();

    @Override
    protected void reduce(
        int partition, Iterable<SpecificRecord> chunks, Parameters parameters, TaskOutput out)
        throws IOException {
      List<MergeableNames> mergeable = new ArrayList<>();
      for (SpecificRecord record : chunks) {
        if (!(record instanceof NameChunk chunk)) {
          mergeable.add((MergeableNames) record);
        } else if (chunk.getTask() != ALIASES) {
          emitChanges(chunk, this::ownAlias, out);
        } else {
          add(chunk);
        }
      }
      Map<String, String> merged = merge(mergeable, parameters.platforms().variants());
      out.count(
          MergeCounter.MERGED_SPELLINGS,
          merged.entrySet().stream()
              .filter(name -> !name.getKey().equals(name.getValue()))
              .count());
      for (MergeableNames names : mergeable) {
        emitChanges(names.getChunk(), name -> merged.getOrDefault(name, ownAlias(name)), out);
      }
    }

    private void add(NameChunk chunk) {
      boolean ofVertices = chunk.getBatch() == VERTICES;
      for (int i = 0; i < chunk.getNames().size(); i++) {
        String name = chunk.getNames().get(i);
        (ofVertices ? vertices : aliases)
            .merge(
                name,
                chunk.getReplacements().get(i),
                (one, other) -> {
                  if (!one.equals(other) && ofVertices) {
                    throw new UsageException(
                        "the vertex id "
                            + name
                            + " is both "
                            + one
                            + " and "
                            + other
                            + "; give the vertices and edges of one graph only");
                  }
                  // The least target wins, as in RedirectChainJob.
                  return one.compareTo(other) <= 0 ? one : other;
                });
      }
    }

    /**
     * The node of each name that has no alias of its own. That is its key's alias if there is one,
     * and otherwise the preferred of the spellings that are linked to.
     */
    private Map<String, String> merge(List<MergeableNames> chunks, UrlVariants variants) {
      record Spelling(String name, String key, String plain) {}
      List<Spelling> spellings =
          candidates(chunks, variants).stream()
              .filter(name -> !vertices.containsKey(name) && ownAlias(name) == null)
              .map(name -> new Spelling(name, variants.key(name), variants.withoutTracking(name)))
              .toList();
      Map<String, String> preferred = new HashMap<>(2 * spellings.size());
      spellings.forEach(
          spelling ->
              preferred.merge(
                  spelling.key, spelling.plain, BinaryOperator.minBy(variants.preferred())));
      Map<String, String> nodes = new HashMap<>(2 * spellings.size());
      for (Spelling spelling : spellings) {
        String alias = aliases.getOrDefault(spelling.key, "");
        nodes.put(spelling.name, alias.isEmpty() ? preferred.get(spelling.key) : alias);
      }
      return nodes;
    }

    /**
     * The names that merging may change. Most have no tracking, and a key that nothing else has, as
     * its hash code shows.
     */
    private Set<String> candidates(List<MergeableNames> chunks, UrlVariants variants) {
      IntSet aliased = new IntOpenHashSet(aliases.size());
      aliases.keySet().forEach(name -> aliased.add(name.hashCode()));
      Int2ObjectMap<String> first =
          new Int2ObjectOpenHashMap<>(
              chunks.stream().mapToInt(names -> names.getKeys().size()).sum());
      Set<String> candidates = new HashSet<>();
      for (MergeableNames names : chunks) {
        for (int i = 0; i < names.getKeys().size(); i++) {
          int key = names.getKeys().get(i);
          String name = names.getChunk().getNames().get(i);
          String other = first.putIfAbsent(key, name);
          if (other == null) {
            if (aliased.contains(key) || !variants.withoutTracking(name).equals(name)) {
              candidates.add(name);
            }
          } else if (!other.equals(name)) {
            candidates.add(other);
            candidates.add(name);
          }
        }
      }
      return candidates;
    }

    /** A key has no scheme, like a host in an edge list, which must not take the key's alias. */
    private @Nullable String ownAlias(String name) {
      String alias = aliases.get(name);
      return alias == null || Hosts.ofUrl(name) == null ? null : alias;
    }

    private void emitChanges(
        NameChunk chunk, Function<String, @Nullable String> nodes, TaskOutput out)
        throws IOException {
      NameChunk changes =
          new NameChunk(chunk.getTask(), chunk.getBatch(), new ArrayList<>(), new ArrayList<>());
      for (String name : chunk.getNames()) {
        // A vertex that keeps its id is sent too, so that it is not taken for an unknown one.
        boolean vertex = vertices.containsKey(name);
        String node = vertex ? vertices.get(name) : nodes.apply(name);
        if (node != null && !node.isEmpty() && (vertex || !node.equals(name))) {
          changes.getNames().add(name);
          changes.getReplacements().add(node);
        }
      }
      if (!changes.getNames().isEmpty()) {
        out.emit(REPLACEMENTS, changes);
        out.count(MergeCounter.REPLACEMENTS, changes.getNames().size());
      }
    }
  }
}
