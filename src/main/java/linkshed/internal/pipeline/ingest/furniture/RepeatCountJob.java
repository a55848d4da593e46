package linkshed.internal.pipeline.ingest.furniture;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import linkshed.avro.PageVerdict;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.engine.task.StoppedException;
import linkshed.internal.math.packed.Longs;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.records.PageOutline;
import linkshed.internal.records.RepeatCounts;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/**
 * Counts on how many of a site's pages each line, run of three lines and foreign link stands.
 * Hashes are dealt to reducers one by one, so no task holds a whole site, however large.
 */
public final class RepeatCountJob {
  public static final String SET = "repeats";

  /** Fewer are not reported back. */
  static final int LEAST = 3;

  static final String READ = "linkshed.task.read";
  static final String REDUCERS = "linkshed.task.reducers";

  private static final long HASHES_PER_REDUCER = 4_000_000;
  private static final int HELD_HASHES = 2_000_000;

  private RepeatCountJob() {}

  /**
   * Runs both jobs. The second's {@link #SET} tells each reading task how often its repeated hashes
   * stand in all.
   *
   * @param verdicts on the pages that were read, since a page's older captures must not count
   */
  public static JobOutput count(
      StageRun run, Path read, int tasks, List<RecordSet<PageVerdict>> verdicts)
      throws IOException {
    long hashes =
        2
            * new RecordSet<>(run.conf(), read, PageHashes.SET, PageOutline.class).bytes()
            / Long.BYTES;
    int reducers = (int) (1 + hashes / HASHES_PER_REDUCER);
    JobPlan<?> tally = run.job("tally").set(READ, read).set(REDUCERS, reducers);
    verdicts.forEach(tally::read);
    JobOutput tallied =
        tally
            .withSmallRecords()
            .map(VerdictMapper.class)
            .shuffleToBlocks(PageVerdict.getClassSchema())
            .reduce(TallyReducer.class, tasks)
            .run();
    return run.job("repeats")
        .read(tallied.folder(), SET)
        .withSmallRecords()
        .map(CountsMapper.class)
        .shuffleToBlocks(RepeatCounts.getClassSchema())
        .reduce(TotalReducer.class, reducers)
        .run();
  }

  /** Adds a record's counts to a map. */
  public static void addTo(Long2IntOpenHashMap totals, RepeatCounts record) {
    VarintReader counts = new VarintReader(record.getCounts());
    for (long hash : Longs.unpack(record.getHashes())) {
      totals.addTo(hash, counts.read());
    }
  }

  static final class VerdictMapper
      extends Mapper<AvroKey<PageVerdict>, NullWritable, LongWritable, AvroValue<PageVerdict>> {
    @Override
    protected void map(AvroKey<PageVerdict> verdict, NullWritable none, Context context)
        throws IOException, InterruptedException {
      context.write(ShuffleKey.to(verdict.datum().getTask(), 0), new AvroValue<>(verdict.datum()));
    }
  }

  /** Counts the hashes of one reading task's pages. */
  static final class TallyReducer
      extends Reducer<LongWritable, AvroValue<PageVerdict>, Text, AvroValue<SpecificRecord>> {
    private final Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
    private final LongOpenHashSet onPage = new LongOpenHashSet();
    private int ordinal;

    /** Runs even for a task that has no verdicts. */
    @Override
    public void run(Context context) throws IOException, InterruptedException {
      BitSet dropped = new BitSet();
      BitSet copied = new BitSet();
      while (context.nextKey()) {
        for (AvroValue<PageVerdict> verdict : context.getValues()) {
          (verdict.datum().getUrl().isEmpty() ? dropped : copied).set(verdict.datum().getOrdinal());
        }
      }
      dropped.andNot(copied);
      Configuration conf = context.getConfiguration();
      int task = context.getTaskAttemptID().getTaskID().getId();
      new RecordSet<>(conf, new Path(conf.getRaw(READ)), PageHashes.SET, PageOutline.class)
          .legacyForEachIn(
              task,
              outline -> {
                context.progress();
                if (!dropped.get(ordinal++)) {
                  add(outline);
                }
                if (counts.size() > HELD_HASHES) {
                  try {
                    flush(task, context);
                  } catch (InterruptedException e) {
                    throw StoppedException.after(e);
                  }
                }
              });
      flush(task, context);
    }

    private void add(PageOutline outline) {
      onPage.clear();
      onPage.trim(1 << 9);
      count(outline.getSite());
      long[] lines = Longs.unpack(outline.getLines());
      BitSet marked = BitSet.valueOf(outline.getMarked());
      for (int line = marked.nextClearBit(0);
          line < lines.length;
          line = marked.nextClearBit(line + 1)) {
        count(lines[line]);
        if (line > 0 && line + 1 < lines.length) {
          count(PageHashes.run(lines, line));
        }
      }
      for (long target : Longs.unpack(outline.getForeignTargets())) {
        count(target);
      }
    }

    private void count(long hash) {
      if (onPage.add(hash)) {
        counts.addTo(hash, 1);
      }
    }

    private void flush(int task, Context context) throws IOException, InterruptedException {
      int reducers = context.getConfiguration().getInt(REDUCERS, 1);
      List<Packer> shares = Stream.generate(Packer::new).limit(reducers).toList();
      counts
          .long2IntEntrySet()
          .fastForEach(
              entry ->
                  shares
                      .get(Math.floorMod(entry.getLongKey(), reducers))
                      .add(entry.getLongKey(), entry.getIntValue()));
      for (int reducer = 0; reducer < reducers; reducer++) {
        shares.get(reducer).emit(context, task, reducer);
      }
      counts.clear();
    }
  }

  static final class CountsMapper
      extends Mapper<AvroKey<RepeatCounts>, NullWritable, LongWritable, AvroValue<RepeatCounts>> {
    @Override
    protected void map(AvroKey<RepeatCounts> counts, NullWritable none, Context context)
        throws IOException, InterruptedException {
      context.write(ShuffleKey.to(counts.datum().getReducer(), 0), new AvroValue<>(counts.datum()));
    }
  }

  /** Adds up its share of the hashes, and answers each task that sent a repeated one. */
  static final class TotalReducer
      extends Reducer<LongWritable, AvroValue<RepeatCounts>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(
        LongWritable key, Iterable<AvroValue<RepeatCounts>> values, Context context)
        throws IOException, InterruptedException {
      List<RepeatCounts> asked = new ArrayList<>();
      values.forEach(value -> asked.add(value.datum()));
      // Sized first: hashes come in a like table's order, in which a growing one fills very slowly.
      Long2IntOpenHashMap totals =
          new Long2IntOpenHashMap(
              asked.stream().mapToInt(counts -> counts.getHashes().remaining() / Long.BYTES).sum());
      asked.forEach(counts -> addTo(totals, counts));
      for (RepeatCounts counts : asked) {
        Packer answer = new Packer();
        for (long hash : Longs.unpack(counts.getHashes())) {
          int total = totals.get(hash);
          if (total >= LEAST) {
            answer.add(hash, total);
          }
        }
        answer.emit(context, counts.getTask(), counts.getReducer());
      }
    }
  }

  private static final class Packer {
    private final LongArrayList hashes = new LongArrayList();
    private final VarintWriter counts = new VarintWriter();

    void add(long hash, int count) {
      hashes.add(hash);
      counts.write(count);
    }

    void emit(
        TaskInputOutputContext<?, ?, Text, AvroValue<SpecificRecord>> context,
        int task,
        int reducer)
        throws IOException, InterruptedException {
      if (!hashes.isEmpty()) {
        Records.emit(
            context, SET, new RepeatCounts(task, reducer, Longs.pack(hashes), counts.toBuffer()));
      }
    }
  }
}
