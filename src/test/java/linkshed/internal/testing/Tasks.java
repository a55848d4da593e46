package linkshed.internal.testing;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import linkshed.avro.Page;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.LocalRunner;
import linkshed.internal.engine.job.RecordModel;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.HadoopLog;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageResult;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.stage.Workspace;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.JobParameters;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.NoParameters;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.engine.task.TypedMapper;
import org.apache.avro.Schema;
import org.apache.avro.hadoop.io.AvroSerialization;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.apache.hadoop.mrunit.mapreduce.ReduceDriver;
import org.apache.hadoop.mrunit.types.Pair;

/** MRUnit drivers for tasks that pass Avro records. */
public final class Tasks {
  static {
    HadoopLog.capture(false);
  }

  private Tasks() {}

  public static Configuration conf() {
    Configuration conf = new Configuration();
    LocalRunner.tune(conf);
    return conf;
  }

  /** The schemas are those of every record that goes in or comes out. */
  public static <A, B, C, D> MapDriver<A, B, C, D> mapper(
      Mapper<A, B, C, D> mapper, Schema... schemas) {
    MapDriver<A, B, C, D> driver = MapDriver.newMapDriver(mapper);
    configure(driver.getConfiguration(), schemas);
    return driver;
  }

  public static <A, B, C, D> ReduceDriver<A, B, C, D> reducer(
      Reducer<A, B, C, D> reducer, Schema... schemas) {
    ReduceDriver<A, B, C, D> driver = ReduceDriver.newReduceDriver(reducer);
    configure(driver.getConfiguration(), schemas);
    return driver;
  }

  /** A driver for a mapper with its job's parameters. */
  public static <P extends Record, A, C, D> MapDriver<A, NullWritable, C, D> mapper(
      TypedMapper<? super P, A, C, D> mapper, P parameters, Schema... schemas) throws IOException {
    var driver = mapper(mapper, schemas);
    JobParameters.write(driver.getConfiguration(), parameters);
    return driver;
  }

  public static <P extends Record, K, T>
      ReduceDriver<K, AvroValue<T>, Writable, AvroValue<SpecificRecord>> reducer(
          KeyedReducer<? super P, K, T> reducer, P parameters, Schema... schemas)
          throws IOException {
    var driver = reducer(reducer, schemas);
    JobParameters.write(driver.getConfiguration(), parameters);
    return driver;
  }

  /** Runs the task of one block. A mapper that is its job's only task has block 0. */
  public static <P extends Record> List<Pair<Writable, AvroValue<SpecificRecord>>> mapBlock(
      BlockMapper<? super P> mapper, int block, P parameters, Schema... schemas)
      throws IOException {
    return mapper(mapper, parameters, schemas)
        .withInput(new IntWritable(block), NullWritable.get())
        .run();
  }

  public static <P extends Record, T> List<Pair<Writable, AvroValue<SpecificRecord>>> mapRecords(
      RecordMapper<? super P, T> mapper, List<? extends T> records, P parameters, Schema... schemas)
      throws IOException {
    var driver = mapper(mapper, parameters, schemas);
    records.forEach(record -> driver.addInput(new AvroKey<>(record), NullWritable.get()));
    return driver.run();
  }

  public static <P extends Record, T> List<Pair<Writable, AvroValue<SpecificRecord>>> reduceBlock(
      BlockReducer<? super P, T> reducer,
      int block,
      List<? extends T> records,
      P parameters,
      Schema... schemas)
      throws IOException {
    return reducer(reducer, parameters, schemas)
        .withInput(ShuffleKey.to(block, 0), records.stream().map(AvroValue<T>::new).toList())
        .run();
  }

  /** What mappers sent to a block, in the order in which its reducer would get it. */
  public static List<SpecificRecord> sentTo(
      int block, List<Pair<Writable, AvroValue<SpecificRecord>>> output) {
    return output.stream()
        .filter(pair -> ShuffleKey.block((LongWritable) pair.getFirst()) == block)
        .sorted(Comparator.comparing(pair -> (LongWritable) pair.getFirst()))
        .map(pair -> pair.getSecond().datum())
        .toList();
  }

  /** Stores pages in a folder, for a mapper to read. */
  public static StoredPages storedPages(File folder, List<Page> pages) throws IOException {
    return new StoredPages(store(folder, StoredPages.PAGES, Page.class, pages), Furniture.DISCOUNT);
  }

  public static <T extends SpecificRecord> RecordSet<T> store(
      File folder, String name, Class<T> type, List<T> records) throws IOException {
    return new RecordSet<>(conf(), new Path(folder.toURI()), name, type).write(records);
  }

  public static JobPlan<NoParameters> job(Path folder) throws IOException {
    return job(new NoParameters(), folder);
  }

  /** As if a job had written the sets in a folder. */
  public static JobOutput output(File folder) {
    return new JobOutput(conf(), new Path(folder.toURI()), Map.of());
  }

  /** Runs some work as a stage in an output folder, which keeps nothing of it. */
  public static void inStage(File folder, Configuration conf, RecordSet.Visitor<StageRun> work)
      throws IOException {
    OutputType<StageResult> type = new OutputType<>("test", "test", (result, earlier) -> result);
    try (Workspace workspace = Workspace.open(conf, Terminal.silent(), new Path(folder.toURI()))) {
      workspace.run(
          new Stage() {
            @Override
            public OutputType<?> output() {
              return type;
            }

            @Override
            public int revision() {
              return 1;
            }

            @Override
            public List<OutputType<?>> reads() {
              return List.of();
            }

            @Override
            public List<Option<?>> options() {
              return List.of();
            }

            @Override
            public List<String> inputs(Configuration settings) {
              return List.of(UUID.randomUUID().toString());
            }

            @Override
            public void run(StageRun run) throws IOException {
              work.visit(run);
            }
          });
    }
  }

  /** A job outside any stage. */
  public static <P extends Record> JobPlan<P> job(P parameters, Path folder) throws IOException {
    return new JobPlan<>(conf(), "test", parameters, folder, Terminal::silent);
  }

  @SafeVarargs
  public static <T> List<AvroValue<T>> values(T... records) {
    return Arrays.stream(records).map(AvroValue::new).toList();
  }

  /** The records of one type among a task's output. */
  public static <T> List<T> records(
      List<? extends Pair<?, ? extends AvroValue<?>>> output, Class<T> type) {
    return output.stream()
        .<Object>map(pair -> pair.getSecond().datum())
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  private static void configure(Configuration conf, Schema... schemas) {
    LocalRunner.tune(conf);
    Schema any = Schema.createUnion(schemas);
    AvroSerialization.addToConfiguration(conf);
    AvroSerialization.setDataModelClass(conf, RecordModel.class);
    AvroSerialization.setKeyWriterSchema(conf, any);
    AvroSerialization.setKeyReaderSchema(conf, any);
    AvroSerialization.setValueWriterSchema(conf, any);
    AvroSerialization.setValueReaderSchema(conf, any);
  }
}
