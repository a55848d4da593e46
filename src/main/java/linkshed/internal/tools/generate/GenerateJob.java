package linkshed.internal.tools.generate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.time.ZoneOffset;
import java.util.UUID;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.task.JobParameters;
import linkshed.internal.engine.task.TypedMapper;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.planted.PlantedGraph;
import linkshed.internal.math.planted.PlantedHistory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.netpreserve.jwarc.HttpResponse;
import org.netpreserve.jwarc.MediaType;
import org.netpreserve.jwarc.WarcCompression;
import org.netpreserve.jwarc.WarcResponse;
import org.netpreserve.jwarc.WarcWriter;

/**
 * Writes a synthetic graph in a map-only job, with a task for each file of each period.
 *
 * <ol>
 *   <li>Each mapper rebuilds the {@link PlantedGraph} from the random seed.
 *   <li>It writes each of its nodes as lines of an edge list, or as a gzipped WARC record.
 * </ol>
 */
final class GenerateJob {
  enum Counted {
    LINKS
  }

  private GenerateJob() {}

  static JobOutput run(
      Configuration conf, GeneratorSettings settings, Path folder, Terminal terminal)
      throws IOException {
    return new JobPlan<>(conf, "generate", settings, folder, () -> terminal)
        .tasks(settings.files().count() * settings.periods())
        .map(GenerateMapper.class)
        .configure(job -> job.setOutputFormatClass(RawOutputFormat.class))
        .run();
  }

  static final class GenerateMapper
      extends TypedMapper<GeneratorSettings, IntWritable, NullWritable, BytesWritable> {
    @Override
    protected void map(IntWritable file, NullWritable none, Context context)
        throws IOException, InterruptedException {
      GeneratorSettings settings = parameters(context);
      PlantedGraph graph = new PlantedGraph(settings.shape());
      Blocks files = settings.files();
      long links = 0;
      int period = file.get() / files.count();
      int part = file.get() % files.count();
      PlantedHistory.Period snapshot = new PlantedHistory(graph, settings.periods()).period(period);
      String end = settings.periods() == 1 ? "\n" : "\t" + settings.day(period) + "\n";
      for (int node = files.first(part); node < files.first(part + 1); node++) {
        if (snapshot.has(node)) {
          int[] targets = snapshot.targets(node);
          byte[] bytes =
              settings.format() == GeneratorSettings.Format.EDGES
                  ? lines(node, targets, end)
                  : warcRecord(settings, graph, period, node, targets);
          context.write(NullWritable.get(), new BytesWritable(bytes));
          links += targets.length;
        }
      }
      context.getCounter(Counted.LINKS).increment(links);
    }
  }

  private static byte[] lines(int node, int[] targets, String end) {
    StringBuilder lines = new StringBuilder();
    for (int target : targets) {
      lines.append(node).append('\t').append(target).append(end);
    }
    return lines.toString().getBytes(UTF_8);
  }

  private static byte[] warcRecord(
      GeneratorSettings settings, PlantedGraph graph, int period, int node, int[] targets)
      throws IOException {
    String url = settings.name(graph, node);
    HttpResponse response =
        new HttpResponse.Builder(200, "OK")
            .body(
                MediaType.HTML_UTF8, PageText.html(settings, graph, node, targets).getBytes(UTF_8))
            .build();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (WarcWriter writer = new WarcWriter(Channels.newChannel(bytes), WarcCompression.GZIP)) {
      writer.write(
          new WarcResponse.Builder(url)
              .date(settings.day(period).atStartOfDay(ZoneOffset.UTC).toInstant())
              .recordId(
                  UUID.nameUUIDFromBytes((period == 0 ? url : url + " " + period).getBytes(UTF_8)))
              .body(response)
              .build());
    }
    return bytes.toByteArray();
  }

  /** Writes values' bytes as they are, to a file named for the format. */
  static final class RawOutputFormat extends FileOutputFormat<NullWritable, BytesWritable> {
    @Override
    public RecordWriter<NullWritable, BytesWritable> getRecordWriter(TaskAttemptContext context)
        throws IOException {
      Configuration conf = context.getConfiguration();
      Path file =
          getDefaultWorkFile(
              context,
              JobParameters.read(conf, GeneratorSettings.class).format()
                      == GeneratorSettings.Format.EDGES
                  ? ".tsv"
                  : ".warc.gz");
      OutputStream out = file.getFileSystem(conf).create(file);
      return new RecordWriter<>() {
        @Override
        public void write(NullWritable none, BytesWritable bytes) throws IOException {
          out.write(bytes.getBytes(), 0, bytes.getLength());
        }

        @Override
        public void close(TaskAttemptContext context) throws IOException {
          out.close();
        }
      };
    }
  }
}
