package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameAlias;
import linkshed.avro.NameChunk;
import linkshed.avro.PageVerdict;
import linkshed.avro.ReadReceipt;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.records.MergeableNames;
import linkshed.internal.records.MirrorLinks;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Deals aliases, and then the names in each link batch, to reducers by the hash of the name's
 * subject. A name is sent once for a batch, and in chunks, so the shuffle has few records. Task n
 * reads part n of each set, and so knows whose batches it has.
 */
final class LookupMapper
    extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
  /** As a chunk's task: the chunk holds aliases. */
  static final int ALIASES = -1;

  /**
   * As a chunk's batch: the name is the URL of a revisit or of its link, which no batch need hold.
   */
  static final int NO_BATCH = -1;

  static final String REDIRECTS = "linkshed.task.redirects";
  static final String MIRRORS = "linkshed.task.mirrors";
  static final String VERDICTS = "linkshed.task.verdicts";

  private static final int HELD_ALIASES = 100_000;

  private final Map<Integer, NameChunk> aliases = new TreeMap<>();
  private final Set<Integer> pageBatches = new HashSet<>();
  private Aliases spellings = Aliases.AUTO;
  private int held;
  private int batch;
  private int reducers;

  @Override
  protected void setup(Context context) {
    reducers = Math.max(1, context.getNumReduceTasks());
    spellings = Aliases.OPTION.get(context.getConfiguration());
  }

  @Override
  protected void map(IntWritable part, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    Path read = new Path(conf.getRaw(MergeJobs.READ));
    new RecordSet<>(conf, read, ReadSets.RECEIPTS, ReadReceipt.class)
        .legacyForEachIn(part.get(), receipt -> pageBatches.addAll(receipt.getPageBatches()));
    for (RecordSet<?> set :
        List.of(
            RecordSet.from(conf, REDIRECTS, NameAlias.class),
            new RecordSet<>(conf, read, ReadSets.VERTICES, NameAlias.class),
            new RecordSet<>(conf, read, IngestOutput.LINKS, LinkBatch.class),
            RecordSet.from(conf, VERDICTS, PageVerdict.class),
            RecordSet.from(conf, MIRRORS, MirrorLinks.class))) {
      set.legacyForEachIn(part.get(), record -> deal(record, part.get(), context));
    }
  }

  private void deal(SpecificRecord record, int task, Context context)
      throws IOException, InterruptedException {
    if (record instanceof NameAlias alias) {
      add(aliases, ALIASES, NO_BATCH, alias.getName()).getReplacements().add(alias.getTarget());
      if (++held == HELD_ALIASES) {
        cleanup(context);
      }
    } else if (record instanceof PageVerdict copy && !copy.getUrl().isEmpty()) {
      Map<Integer, NameChunk> question = new TreeMap<>();
      add(question, copy.getTask(), NO_BATCH, copy.getUrl());
      send(question, false, context);
    } else if (record instanceof MirrorLinks mirror) {
      Map<Integer, NameChunk> questions = new TreeMap<>();
      mirror.getTargets().stream()
          .filter(target -> !target.isEmpty())
          .distinct()
          .forEach(target -> add(questions, mirror.getTask(), NO_BATCH, target));
      send(questions, spellings != Aliases.KEEP, context);
    } else if (record instanceof LinkBatch links) {
      Map<Integer, NameChunk> questions = new TreeMap<>();
      VarintReader names = new VarintReader(links.getNames());
      for (int i = 0; i < links.getNameCount(); i++) {
        add(questions, task, batch, names.readString());
      }
      send(
          questions,
          spellings == Aliases.MERGE || (spellings == Aliases.AUTO && pageBatches.contains(batch)),
          context);
      batch++;
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    send(aliases, false, context);
    held = 0;
  }

  private NameChunk add(Map<Integer, NameChunk> chunks, int task, int number, String name) {
    NameChunk chunk =
        chunks.computeIfAbsent(
            reducers == 1 ? 0 : Math.floorMod(spellings.subject(name).hashCode(), reducers),
            reducer -> new NameChunk(task, number, new ArrayList<>(), new ArrayList<>()));
    chunk.getNames().add(name);
    return chunk;
  }

  private static void send(Map<Integer, NameChunk> chunks, boolean mergeable, Context context)
      throws IOException, InterruptedException {
    for (Map.Entry<Integer, NameChunk> chunk : chunks.entrySet()) {
      context.write(
          ShuffleKey.to(chunk.getKey(), chunk.getValue().getTask() == ALIASES ? 0 : 1),
          new AvroValue<>(mergeable ? new MergeableNames(chunk.getValue()) : chunk.getValue()));
    }
    chunks.clear();
  }
}
