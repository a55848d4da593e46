package linkshed.internal.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import linkshed.avro.InputAccount;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.internal.job.Records;
import linkshed.internal.lists.Urls;
import linkshed.internal.store.Batches;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.jsoup.Jsoup;
import org.netpreserve.jwarc.WarcReader;
import org.netpreserve.jwarc.WarcResponse;

/** Reads one file. */
final class ReadMapper extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
  static final String FILE = "linkshed.task.file.";
  private Batches batch = new Batches();

  @Override
  protected void map(IntWritable task, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Path file = new Path(context.getConfiguration().getRaw(FILE + task));
    boolean warc = file.getName().contains(".warc");
    long pages = 0;
    long links = 0;
    try (InputStream in = file.getFileSystem(context.getConfiguration()).open(file)) {
      if (warc) {
        for (var record : new WarcReader(in)) {
          if (record instanceof WarcResponse response && response.http().status() == 200) {
            String url = Objects.requireNonNull(Urls.canonical(response.target()));
            var html = Jsoup.parse(response.http().bodyDecoded().stream(), null, url);
            List<Outlink> out = new ArrayList<>();
            int source = batch.node(url);
            for (var a : html.select("a[href]")) {
              String target = Urls.resolve(url, a.attr("href"), UTF_8);
              if (target != null) {
                out.add(new Outlink(target, a.text()));
                batch.link(source, batch.node(target), 1);
              }
            }
            Records.emit(
                context,
                "pages",
                new Page(
                    url, response.date().toEpochMilli(), html.title(), html.body().text(), out));
            pages++;
            links += out.size();
            flush(context, batch.isFull());
          }
        }
      } else {
        BufferedReader lines =
            new BufferedReader(
                new InputStreamReader(
                    file.getName().endsWith(".gz") ? new GZIPInputStream(in) : in, UTF_8));
        for (String line; (line = lines.readLine()) != null; ) {
          String[] cells = line.split("\t", -1);
          if (cells.length > 1) {
            batch.link(
                batch.node(cells[0].strip()),
                batch.node(cells[1].strip()),
                cells.length > 2 ? Integer.parseInt(cells[2]) : 1);
            links++;
            flush(context, batch.isFull());
          }
        }
      }
    }
    flush(context, !batch.isEmpty());
    Records.emit(
        context,
        "accounts",
        new InputAccount(
            file.toString(),
            warc ? "warc" : "edge list",
            warc ? pages : links,
            pages,
            0L,
            pages,
            links,
            Map.of(),
            List.of()));
  }

  private void flush(Context context, boolean now) throws IOException, InterruptedException {
    if (now) {
      Records.emit(context, Batches.SET, batch.build());
      batch = new Batches();
    }
  }
}
