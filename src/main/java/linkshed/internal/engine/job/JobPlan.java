package linkshed.internal.engine.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import linkshed.internal.engine.progress.Progress;
import linkshed.internal.engine.task.JobParameters;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.engine.task.TypedMapper;
import org.apache.avro.Schema;
import org.apache.avro.hadoop.io.AvroSerialization;
import org.apache.avro.mapred.AvroValue;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;

/**
 * One MapReduce job, described and then run. Its mapper and reducer get one parameter record, of
 * type P. A job that an interrupted run has finished is not run again.
 */
public final class JobPlan<P extends Record> {
  /** Added to a seekable set's name to give the set of its offsets. */
  public static final String OFFSETS = "-offsets";

  /** The {@link #size} of a job that is always given to Hadoop. */
  public static final long LARGE = Long.MAX_VALUE;

  static final String NAME_PREFIX = "linkshed ";

  private final Configuration base;
  private final P parameters;
  private final Job job;
  private final Configuration conf;
  private final Path folder;
  private final JobOwner owner;
  private final Set<Path> accessed = new HashSet<>();

  private final List<RecordSet<?>> read = new ArrayList<>();

  /** Negative until something is known. */
  private long size = -1;

  /** The name is a stage's or a command's, and after a slash the job's own. */
  public JobPlan(Configuration base, String name, P parameters, Path folder, JobOwner owner)
      throws IOException {
    this.base = base;
    this.parameters = parameters;
    this.folder = folder;
    this.owner = owner;
    job = Job.getInstance(base, NAME_PREFIX + name);
    conf = job.getConfiguration();
    job.setNumReduceTasks(0);
    job.setOutputFormatClass(NamedOutputFormat.class);
    job.setOutputKeyClass(Text.class);
    job.setOutputValueClass(AvroValue.class);
    AvroSerialization.setDataModelClass(conf, RecordModel.class);
    JobParameters.write(conf, parameters);
    tasks(1);
  }

  public P parameters() {
    return parameters;
  }

  /** Adds a record set to the input of a {@link RecordMapper}. */
  public JobPlan<P> read(RecordSet<?> set) {
    read.add(set);
    job.setInputFormatClass(RecordsInputFormat.class);
    RecordsInputFormat.add(conf, set.folder(), set.name());
    return access(List.of(set.folder()));
  }

  /**
   * Says that the job works on at least so many bytes. One that is known to be small is a {@link
   * DriverJob}.
   */
  public JobPlan<P> size(long bytes) {
    size = Math.max(size, bytes);
    return this;
  }

  /**
   * Says that the tasks open only so many bytes, beside the sets that the job reads. It may then be
   * small, however large its stage is.
   */
  public JobPlan<P> opensOnly(long bytes) {
    size = bytes;
    return this;
  }

  /**
   * Names paths that tasks open by themselves. A stage's jobs have those of the outputs that it
   * reads.
   */
  public JobPlan<P> access(Collection<Path> paths) {
    accessed.addAll(paths);
    return this;
  }

  /**
   * Gives the job's work in all, which its tasks then report through {@link TaskOutput#done}.
   * Otherwise progress goes by the input read and the tasks ended.
   *
   * @param unit {@link Progress#BYTES}, or a plural noun
   */
  public JobPlan<P> work(long total, String unit) {
    return set(JobProgress.TOTAL, total).set(JobProgress.UNIT, unit);
  }

  /**
   * Runs a {@link BlockMapper} for each number below count. Without this or {@link #read}, one task
   * runs.
   */
  public JobPlan<P> tasks(int count) {
    job.setInputFormatClass(NumberedInputFormat.class);
    conf.setInt(NumberedInputFormat.COUNT, count);
    return this;
  }

  /** Asks that each numbered task run where its part of a set is stored. */
  public JobPlan<P> near(RecordSet<?> set) {
    return set(NumberedInputFormat.NEAR, new Path(set.folder(), set.name()));
  }

  /**
   * Fits a local mapper's sort buffer to its output, since zeroing a large one takes much of a
   * small task's time.
   */
  public JobPlan<P> expectMapOutput(long bytes) {
    if (LocalRunner.isLocal(conf)) {
      conf.setLong(
          MRJobConfig.IO_SORT_MB,
          Math.min(conf.getLong(MRJobConfig.IO_SORT_MB, 1), 2 + (bytes >> 20)));
    }
    return this;
  }

  /**
   * For a job that reads small records of ours, and whose mappers pass on about as much as they
   * read. Call it after {@link #read}.
   */
  public JobPlan<P> withSmallRecords() throws IOException {
    // A split size that the user set is meant for the input, not for these small records.
    set(FileInputFormat.SPLIT_MAXSIZE, Long.MAX_VALUE);
    return LocalRunner.isLocal(conf) && RecordsInputFormat.isUsed(conf)
        ? expectMapOutput(
            4
                * new RecordsInputFormat<>()
                    .listStatus(job).stream().mapToLong(FileStatus::getLen).max().orElse(0))
        : this;
  }

  public JobPlan<P> map(Class<? extends TypedMapper<? super P, ?, ?, ?>> mapper) {
    job.setMapperClass(mapper);
    return this;
  }

  /** Shuffles records of the given schemas to a {@link KeyedReducer}. */
  public JobPlan<P> shuffle(Class<? extends Writable> key, Schema... values) {
    job.setMapOutputKeyClass(key);
    job.setMapOutputValueClass(AvroValue.class);
    Schema schema = values.length == 1 ? values[0] : Schema.createUnion(values);
    AvroSerialization.addToConfiguration(conf);
    AvroSerialization.setValueWriterSchema(conf, schema);
    AvroSerialization.setValueReaderSchema(conf, schema);
    return this;
  }

  /** Shuffles records of the given schemas to a {@link BlockReducer}. */
  public JobPlan<P> shuffleToBlocks(Schema... values) {
    ShuffleKey.install(job);
    return shuffle(LongWritable.class, values);
  }

  public JobPlan<P> reduce(Class<? extends KeyedReducer<? super P, ?, ?>> reducer, int count) {
    job.setReducerClass(reducer);
    job.setNumReduceTasks(count);
    return this;
  }

  /**
   * How many reducers so many items need, if each may get a given number. Work that one could hold
   * is still shared among a few, unless there is very little.
   */
  public static int reducersFor(long items, long most) {
    return (int) Math.max(1 + items / most, Math.min(4, 1 + 100 * items / most));
  }

  private JobPlan<P> set(String key, Object value) {
    conf.set(key, value.toString());
    return this;
  }

  /** Notes where each record of an output set starts, for {@link RecordFile#at}. */
  public JobPlan<P> seekable(String name) {
    return set(NamedOutputFormat.SEEKABLE, name);
  }

  public JobPlan<P> compress(String... names) {
    conf.setStrings(NamedOutputFormat.COMPRESSED, names);
    return this;
  }

  /** For whatever else Hadoop offers: another input format, a combiner, a comparator. */
  public JobPlan<P> configure(Consumer<Job> change) {
    change.accept(job);
    return this;
  }

  public JobOutput run() throws IOException {
    if (isSmall()) {
      return JobRunner.runOnce(base, job, folder, owner, DriverJob.launcher(owner.terminal()));
    }
    ClusterSettings.authorise(job, accessed);
    if (!LocalRunner.isLocal(conf)) {
      SharedJar.use(job);
      ClusterSettings.fitHeaps(conf);
    }
    return JobRunner.runOnce(base, job, folder, owner, owner.launcher());
  }

  private boolean isSmall() throws IOException {
    if (size < 0 || !DriverJob.takes(conf, size) || owner.launcher().isShared()) {
      return false;
    }
    long bytes = 0;
    // A finished job is not run again, and what it read may have been discarded.
    for (RecordSet<?> set : owner.finished(folder).isPresent() ? List.<RecordSet<?>>of() : read) {
      bytes += set.bytes();
    }
    return DriverJob.takes(conf, bytes);
  }
}
