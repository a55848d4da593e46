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
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.NoParameters;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.packed.Longs;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.records.PageOutline;
import linkshed.internal.records.RepeatCounts;

/**
 * Counts on how many of a site's pages each line, shingle of three lines and link to another host
 * occurs. It takes two jobs, which partition by hash, so no task holds a whole site.
 *
 * <ol>
 *   <li>{@link VerdictMapper} tells each read task which of its pages were dropped, and {@link
 *       TallyReducer} counts the hashes of the others.
 *   <li>{@link CountsMapper} sends those partial counts to their partitions. {@link TotalReducer}
 *       adds them up, and writes for each read task the totals of its repeated hashes.
 * </ol>
 */
public final class RepeatCountJob {
  /** A hash on fewer pages than this does not count as repeated. */
  static final int MIN_PAGES = 3;

  private static final String SET = "repeats";
  private static final long HASHES_PER_REDUCER = 2_000_000;

  /** Few enough for the table to stay in the processor's cache. */
  private static final int BUFFERED_HASHES = 150_000;

  record Parameters(RecordSet<PageOutline> outlines, int partitions) {}

  private RepeatCountJob() {}

  /** The verdicts keep a page's older captures from counting as repeats. */
  public static RecordSet<RepeatCounts> run(
      StageRun run,
      RecordSet<PageOutline> outlines,
      int readTasks,
      List<RecordSet<PageVerdict>> verdicts)
      throws IOException {
    long hashes = 2 * outlines.bytes() / Long.BYTES;
    Parameters parameters =
        new Parameters(outlines, JobPlan.reducersFor(hashes, HASHES_PER_REDUCER));
    JobPlan<Parameters> tally = run.job("tally", parameters);
    verdicts.forEach(tally::read);
    JobOutput partial =
        tally
            .withSmallRecords()
            .opensOnly(outlines.bytes())
            .map(VerdictMapper.class)
            .shuffleToBlocks(PageVerdict.getClassSchema())
            .reduce(TallyReducer.class, readTasks)
            .run();
    return run.job("repeats")
        .read(partial.set(SET, RepeatCounts.class))
        .withSmallRecords()
        .opensOnly(0)
        .map(CountsMapper.class)
        .shuffleToBlocks(RepeatCounts.getClassSchema())
        .reduce(TotalReducer.class, parameters.partitions())
        .run()
        .set(SET, RepeatCounts.class);
  }

  static final class VerdictMapper extends RecordMapper<Parameters, PageVerdict> {
    @Override
    protected void map(PageVerdict verdict, Parameters parameters, TaskOutput out)
        throws IOException {
      out.send(verdict.getTask(), 0, verdict);
    }
  }

  static final class TallyReducer extends BlockReducer<Parameters, PageVerdict> {
    private final BitSet dropped = new BitSet();
    private final Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
    private final LongOpenHashSet onPage = new LongOpenHashSet();
    private int ordinal;

    @Override
    protected void reduce(
        int task, Iterable<PageVerdict> verdicts, Parameters parameters, TaskOutput out) {
      BitSet copied = new BitSet();
      for (PageVerdict verdict : verdicts) {
        (verdict.getUrl().isEmpty() ? dropped : copied).set(verdict.getOrdinal());
      }
      dropped.andNot(copied);
    }

    /** The counting is done here, since a read task may have no verdicts. */
    @Override
    protected void cleanup(Parameters parameters, TaskOutput out) throws IOException {
      parameters
          .outlines()
          .forEachIn(
              out.task(),
              outline -> {
                out.progress();
                if (!dropped.get(ordinal++)) {
                  add(outline);
                }
                if (counts.size() > BUFFERED_HASHES) {
                  flush(parameters.partitions(), out);
                }
              });
      flush(parameters.partitions(), out);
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
          count(PageHashes.shingle(lines, line));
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

    private void flush(int partitions, TaskOutput out) throws IOException {
      List<Packer> packers = Stream.generate(Packer::new).limit(partitions).toList();
      counts
          .long2IntEntrySet()
          .fastForEach(
              entry ->
                  packers
                      .get(Math.floorMod(entry.getLongKey(), partitions))
                      .add(entry.getLongKey(), entry.getIntValue()));
      for (int partition = 0; partition < partitions; partition++) {
        packers.get(partition).emit(out.task(), partition, out);
      }
      counts.clear();
    }
  }

  static final class CountsMapper extends RecordMapper<NoParameters, RepeatCounts> {
    @Override
    protected void map(RepeatCounts counts, NoParameters none, TaskOutput out) throws IOException {
      out.send(counts.getReducer(), 0, counts);
    }
  }

  static final class TotalReducer extends BlockReducer<NoParameters, RepeatCounts> {
    @Override
    protected void reduce(
        int partition, Iterable<RepeatCounts> records, NoParameters none, TaskOutput out)
        throws IOException {
      List<RepeatCounts> partials = new ArrayList<>();
      records.forEach(partials::add);
      // Sized in advance: the hashes come in hash order, which makes a growing table very slow.
      Long2IntOpenHashMap totals =
          new Long2IntOpenHashMap(
              partials.stream()
                  .mapToInt(counts -> counts.getHashes().remaining() / Long.BYTES)
                  .sum());
      partials.forEach(counts -> addTo(totals, counts));
      for (RepeatCounts counts : partials) {
        Packer repeated = new Packer();
        for (long hash : Longs.unpack(counts.getHashes())) {
          int total = totals.get(hash);
          if (total >= MIN_PAGES) {
            repeated.add(hash, total);
          }
        }
        repeated.emit(counts.getTask(), partition, out);
      }
    }
  }

  static void addTo(Long2IntOpenHashMap totals, RepeatCounts record) {
    VarintReader counts = new VarintReader(record.getCounts());
    for (long hash : Longs.unpack(record.getHashes())) {
      totals.addTo(hash, counts.read());
    }
  }

  private static final class Packer {
    private final LongArrayList hashes = new LongArrayList();
    private final VarintWriter counts = new VarintWriter();

    void add(long hash, int count) {
      hashes.add(hash);
      counts.write(count);
    }

    void emit(int task, int partition, TaskOutput out) throws IOException {
      if (!hashes.isEmpty()) {
        out.emit(SET, new RepeatCounts(task, partition, Longs.pack(hashes), counts.toBuffer()));
      }
    }
  }
}
