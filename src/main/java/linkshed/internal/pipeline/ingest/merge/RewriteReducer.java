package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameChunk;
import linkshed.avro.PageVerdict;
import linkshed.avro.ReadReceipt;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.Records;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.LinkBatchBuilder;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.records.MirrorLinks;
import linkshed.internal.records.RepeatCounts;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;
import org.jspecify.annotations.Nullable;

/**
 * Writes one reading task's links and pages again, with their changes. It reads them where they
 * lie, and holds the replacements of one batch of an edge list, or those of the task's pages.
 */
final class RewriteReducer
    extends Reducer<LongWritable, AvroValue<SpecificRecord>, Text, AvroValue<SpecificRecord>> {
  /** Runs even for a task that has no changes, whose links must still be carried over. */
  @Override
  public void run(Context context) throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    int task = context.getTaskAttemptID().getTaskID().getId();
    Path folder = new Path(conf.getRaw(MergeJobs.READ));
    Path links = Records.part(folder, IngestOutput.LINKS, task);
    if (!links.getFileSystem(conf).exists(links)) {
      return;
    }
    Iterator<AvroValue<SpecificRecord>> changes =
        context.nextKey() ? context.getValues().iterator() : Collections.emptyIterator();
    PageRewriter pages = new PageRewriter(context);
    Set<Integer> pageBatches = new HashSet<>();
    SpecificRecord change = next(changes);
    try (RecordFile<LinkBatch> batches = new RecordFile<>(conf, links, LinkBatch.class)) {
      int number = 0;
      for (LinkBatch batch : batches) {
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
          } else if (change instanceof NameChunk chunk && chunk.getBatch() <= number) {
            boolean ofPages =
                chunk.getBatch() == LookupMapper.NO_BATCH || pageBatches.contains(number);
            Map<String, String> into = ofPages ? pages.redirects() : replacements;
            for (int i = 0; i < chunk.getNames().size(); i++) {
              into.put(chunk.getNames().get(i), chunk.getReplacements().get(i));
            }
          } else {
            break;
          }
        }
        if (!pageBatches.contains(number++)) {
          rewriteEdges(batch, replacements, context);
        }
      }
    }
    if (!pageBatches.isEmpty()) {
      pages.rewrite(folder, task);
    }
  }

  private static @Nullable SpecificRecord next(Iterator<AvroValue<SpecificRecord>> changes) {
    return changes.hasNext() ? changes.next().datum() : null;
  }

  private static void rewriteEdges(
      LinkBatch batch, Map<String, String> replacements, Context context)
      throws IOException, InterruptedException {
    InputScope scope = InputScope.of(context.getConfiguration());
    boolean hasVertices = context.getConfiguration().getBoolean(MergeJobs.HAS_VERTICES, false);
    String[] names = new String[batch.getNameCount()];
    BitSet unknown = new BitSet();
    BitSet filtered = new BitSet();
    VarintReader packed = new VarintReader(batch.getNames());
    for (int i = 0; i < names.length; i++) {
      String name = packed.readString();
      names[i] = replacements.getOrDefault(name, name);
      unknown.set(i, hasVertices && names[i].chars().allMatch(c -> c >= '0' && c <= '9'));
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
      Records.emit(context, IngestOutput.LINKS, rewritten.build());
    }
    context.getCounter(Loss.UNKNOWN_VERTICES).increment(unknownLinks);
    context.getCounter(Loss.FILTERED_LINKS).increment(filteredLinks);
    context
        .getCounter(MergeCounter.LINKS)
        .increment(batch.getLinkCount() - unknownLinks - filteredLinks);
  }
}
