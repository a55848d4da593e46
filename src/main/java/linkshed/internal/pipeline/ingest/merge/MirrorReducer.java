package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.avro.PageVerdict;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.Records;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.urls.Urls;
import linkshed.internal.records.MirrorLinks;
import linkshed.internal.records.PageReferences;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Resolves the relative links of one reading task's pages again, for the revisits that show those
 * pages at other URLs. Of a page from before the period it gives every link, as no batch has their
 * names.
 */
final class MirrorReducer
    extends Reducer<LongWritable, AvroValue<SpecificRecord>, Text, AvroValue<SpecificRecord>> {
  static final String MIRRORS = "mirrors";

  @Override
  protected void reduce(
      LongWritable route, Iterable<AvroValue<SpecificRecord>> verdicts, Context context)
      throws IOException, InterruptedException {
    Map<Integer, Set<String>> copies = new HashMap<>();
    int task = 0;
    for (AvroValue<SpecificRecord> value : verdicts) {
      PageVerdict verdict = (PageVerdict) value.datum();
      task = verdict.getTask();
      if (!verdict.getUrl().isEmpty()) {
        copies
            .computeIfAbsent(verdict.getOrdinal(), ordinal -> new TreeSet<>())
            .add(verdict.getUrl());
      }
    }
    Configuration conf = context.getConfiguration();
    Path read = new Path(conf.getRaw(MergeJobs.READ));
    InputScope scope = InputScope.of(conf);
    try (RecordFile<PageReferences> references =
            new RecordFile<>(
                conf, Records.part(read, ReadSets.REFERENCES, task), PageReferences.class);
        RecordFile<Page> pages =
            scope.hasPeriod()
                ? new RecordFile<>(conf, Records.part(read, IngestOutput.PAGES, task), Page.class)
                : null) {
      int ordinal = 0;
      for (PageReferences written : references) {
        Page page = pages == null ? null : pages.iterator().next();
        List<Outlink> unnamed =
            page == null || scope.covers(page.getCaptured()) ? List.of() : page.getLinks();
        for (String url : copies.getOrDefault(ordinal, Set.of())) {
          boolean moved = !url.equals(written.getUrl()) && !written.getReferences().isBlank();
          List<String> targets =
              new ArrayList<>(
                  moved ? targets(written, url) : Collections.nCopies(unnamed.size(), ""));
          for (int i = 0; i < unnamed.size(); i++) {
            targets.set(i, targets.get(i).isEmpty() ? unnamed.get(i).getTarget() : targets.get(i));
          }
          if (!targets.isEmpty()) {
            Records.emit(context, MIRRORS, new MirrorLinks(task, ordinal, url, targets));
            context.getCounter(MergeCounter.MIRRORED_NAMES).increment(targets.size());
          }
        }
        ordinal++;
        context.progress();
      }
    }
  }

  private static List<String> targets(PageReferences page, String url) {
    Charset charset = Charset.forName(page.getCharset());
    String base = Objects.requireNonNullElse(Urls.resolve(url, page.getBase(), charset), url);
    String[] references = page.getReferences().split("\n", -1);
    return Stream.of(references)
        .limit(references.length - 1L)
        .map(reference -> reference.isEmpty() ? null : Urls.resolve(base, reference, charset))
        .map(target -> target == null || target.length() > Limits.NAME_LENGTH ? "" : target)
        .toList();
  }
}
