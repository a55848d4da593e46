package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameChunk;
import linkshed.avro.PageVerdict;
import linkshed.avro.ReadReceipt;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.LinkBatchBuilder;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.pipeline.ingest.furniture.PageHashes;
import linkshed.internal.records.MirrorLinks;
import linkshed.internal.records.PageOutline;
import linkshed.internal.records.PlacedText;
import linkshed.internal.records.RepeatCounts;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes the final pages and link batches: those that were read, with all that merging changed.
 *
 * <ol>
 *   <li>{@link ToReadTaskMapper} sends each change to the read task that it concerns.
 *   <li>{@link RewriteReducer} reads that task's link batches in step with their replacements, and
 *       rewrites those of edge lists one at a time.
 *   <li>It collects the changes to pages in a {@link PageRewriter}, which then rewrites the task's
 *       pages and batches their links.
 * </ol>
 */
final class RewriteJob {
  /**
   * @param earlier see {@link ReadPages}
   */
  record Parameters(JobOutput read, @Nullable Path earlier, InputScope scope) {}

  private RewriteJob() {}

  /** The changes are sets of the records that the job shuffles. */
  static JobOutput run(
      StageRun run, JobOutput read, @Nullable Path earlier, List<RecordSet<?>> changes)
      throws IOException {
    JobPlan<Parameters> job =
        run.job("rewrite", new Parameters(read, earlier, InputScope.of(run.conf())))
            .read(read.set(ReadSets.RECEIPTS, ReadReceipt.class));
    changes.forEach(job::read);
    return job.withSmallRecords()
        .map(ToReadTaskMapper.class)
        .shuffleToBlocks(
            ReadReceipt.getClassSchema(),
            PageVerdict.getClassSchema(),
            NameChunk.getClassSchema(),
            RepeatCounts.getClassSchema(),
            MirrorLinks.getClassSchema(),
            PlacedText.getClassSchema())
        .reduce(RewriteReducer.class, (int) read.count(MergeCounter.TASKS))
        .compress(IngestOutput.PAGES, ReadSets.SPARE_PAGES, ReadSets.ORIGINS)
        .run();
  }

  static final class RewriteReducer extends BlockReducer<Parameters, SpecificRecord> {
    private final Set<Integer> pageBatches = new HashSet<>();
    private boolean rewritten;
    private int batchNumber;

    /** The first change that has not been applied yet. */
    private @Nullable SpecificRecord change;

    @Override
    protected void reduce(
        int task, Iterable<SpecificRecord> records, Parameters parameters, TaskOutput out)
        throws IOException {
      rewritten = true;
      PageRewriter pages = new PageRewriter(parameters.scope(), out);
      Iterator<SpecificRecord> changes = records.iterator();
      change = next(changes);
      parameters
          .read()
          .set(IngestOutput.LINKS, LinkBatch.class)
          .forEachIn(
              task,
              batch -> {
                Map<String, String> replacements = takeChanges(changes, pages);
                if (!pageBatches.contains(batchNumber++)) {
                  rewriteEdges(batch, replacements, parameters, out);
                }
              });
      if (!pageBatches.isEmpty()) {
        // Only the texts are left.
        Stream<PlacedText> texts =
            Stream.iterate(change, Objects::nonNull, taken -> next(changes))
                .map(PlacedText.class::cast);
        try (ReadPages read = ReadPages.open(parameters.read(), parameters.earlier(), task, out);
            RecordFile<PageOutline> outlines =
                parameters.read().set(PageHashes.SET, PageOutline.class).open(task)) {
          pages.rewrite(
              read, outlines.iterator(), texts.iterator(), pageBatches.size() == batchNumber);
        }
      }
    }

    /** A read task's links must be carried over even if nothing changes them. */
    @Override
    protected void cleanup(Parameters parameters, TaskOutput out) throws IOException {
      if (!rewritten) {
        reduce(out.task(), List.of(), parameters, out);
      }
    }

    /** Takes the changes up to the current batch, and returns an edge list's replacements. */
    private Map<String, String> takeChanges(Iterator<SpecificRecord> changes, PageRewriter pages) {
      Map<String, String> replacements = new HashMap<>();
      for (; change != null; change = next(changes)) {
        if (change instanceof ReadReceipt receipt) {
          pageBatches.addAll(receipt.getPageBatches());
        } else if (change instanceof RepeatCounts totals) {
          pages.add(totals);
        } else if (change instanceof MirrorLinks mirror) {
          pages.add(mirror);
        } else if (change instanceof PageVerdict verdict) {
          pages.add(verdict);
        } else if (change instanceof NameChunk chunk && chunk.getBatch() <= batchNumber) {
          boolean ofPages =
              chunk.getBatch() == AliasLookupJob.NO_BATCH || pageBatches.contains(batchNumber);
          Map<String, String> into = ofPages ? pages.redirects() : replacements;
          for (int i = 0; i < chunk.getNames().size(); i++) {
            into.put(chunk.getNames().get(i), chunk.getReplacements().get(i));
          }
        } else {
          break;
        }
      }
      return replacements;
    }

    private static @Nullable SpecificRecord next(Iterator<SpecificRecord> changes) {
      return changes.hasNext() ? changes.next() : null;
    }
  }

  private static void rewriteEdges(
      LinkBatch batch, Map<String, String> replacements, Parameters parameters, TaskOutput out)
      throws IOException {
    InputScope scope = parameters.scope();
    boolean hasVertices = parameters.read().count(MergeCounter.VERTICES) > 0;
    String[] names = new String[batch.getNameCount()];
    BitSet unknown = new BitSet();
    BitSet filtered = new BitSet();
    VarintReader packed = new VarintReader(batch.getNames());
    for (int i = 0; i < names.length; i++) {
      String name = packed.readString();
      names[i] = replacements.getOrDefault(name, name);
      unknown.set(
          i,
          hasVertices
              && !replacements.containsKey(name)
              && name.chars().allMatch(c -> c >= '0' && c <= '9'));
      filtered.set(i, !scope.admits(names[i]));
    }
    LinkBatchBuilder rewritten = new LinkBatchBuilder();
    int[] numbers = new int[names.length];
    Arrays.fill(numbers, -1);
    IntUnaryOperator node =
        i -> {
          if (numbers[i] < 0) {
            numbers[i] = rewritten.node(names[i]);
          }
          return numbers[i];
        };
    VarintReader links = new VarintReader(batch.getLinks());
    BitSet linked = new BitSet();
    long unknownLinks = 0;
    long filteredLinks = 0;
    for (int i = 0; i < batch.getLinkCount(); i++) {
      int source = links.read();
      int target = links.read();
      int count = links.read();
      linked.set(source);
      linked.set(target);
      if (unknown.get(source) || unknown.get(target)) {
        unknownLinks++;
      } else if (filtered.get(source) || filtered.get(target)) {
        filteredLinks++;
      } else {
        rewritten.link(node.applyAsInt(source), node.applyAsInt(target), count);
      }
    }
    // A graph file may declare nodes that have no links.
    IntStream.range(0, names.length)
        .filter(i -> !linked.get(i) && !unknown.get(i) && !filtered.get(i))
        .forEach(i -> rewritten.node(names[i]));
    if (!rewritten.isEmpty()) {
      out.emit(IngestOutput.LINKS, rewritten.build());
    }
    out.count(Loss.UNKNOWN_VERTICES, unknownLinks);
    out.count(Loss.FILTERED_LINKS, filteredLinks);
    out.count(MergeCounter.LINKS, batch.getLinkCount() - unknownLinks - filteredLinks);
  }
}
