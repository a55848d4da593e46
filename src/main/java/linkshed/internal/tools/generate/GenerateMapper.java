package linkshed.internal.tools.generate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.time.ZoneOffset;
import java.util.UUID;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.planted.PlantedHistory;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.netpreserve.jwarc.HttpResponse;
import org.netpreserve.jwarc.MediaType;
import org.netpreserve.jwarc.WarcCompression;
import org.netpreserve.jwarc.WarcResponse;
import org.netpreserve.jwarc.WarcWriter;

/** Makes one file's nodes, as the bytes of their lines or of their gzipped WARC records. */
final class GenerateMapper extends Mapper<IntWritable, NullWritable, NullWritable, BytesWritable> {
  enum Made {
    LINKS
  }

  @Override
  protected void map(IntWritable file, NullWritable none, Context context)
      throws IOException, InterruptedException {
    GeneratorSettings recipe = GeneratorSettings.of(context.getConfiguration());
    Blocks files = GeneratorSettings.files(context.getConfiguration());
    long links = 0;
    int period = file.get() / files.count();
    int part = file.get() % files.count();
    PlantedHistory.Period graph = recipe.history().period(period);
    String end = recipe.periods() == 1 ? "\n" : "\t" + recipe.day(period) + "\n";
    for (int node = files.first(part); node < files.first(part + 1); node++) {
      if (graph.has(node)) {
        int[] targets = graph.targets(node);
        byte[] bytes =
            recipe.format() == GeneratorSettings.Format.EDGES
                ? lines(node, targets, end)
                : record(recipe, period, node, targets);
        context.write(NullWritable.get(), new BytesWritable(bytes));
        links += targets.length;
      }
    }
    context.getCounter(Made.LINKS).increment(links);
  }

  private static byte[] lines(int node, int[] targets, String end) {
    StringBuilder lines = new StringBuilder();
    for (int target : targets) {
      lines.append(node).append('\t').append(target).append(end);
    }
    return lines.toString().getBytes(UTF_8);
  }

  private static byte[] record(GeneratorSettings recipe, int period, int node, int[] targets)
      throws IOException {
    String url = recipe.name(node);
    HttpResponse response =
        new HttpResponse.Builder(200, "OK")
            .body(MediaType.HTML_UTF8, PageText.html(recipe, node, targets).getBytes(UTF_8))
            .build();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (WarcWriter writer = new WarcWriter(Channels.newChannel(bytes), WarcCompression.GZIP)) {
      writer.write(
          new WarcResponse.Builder(url)
              .date(recipe.day(period).atStartOfDay(ZoneOffset.UTC).toInstant())
              .recordId(
                  UUID.nameUUIDFromBytes((period == 0 ? url : url + " " + period).getBytes(UTF_8)))
              .body(response)
              .build());
    }
    return bytes.toByteArray();
  }
}
