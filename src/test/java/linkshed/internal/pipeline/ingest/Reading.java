package linkshed.internal.pipeline.ingest;

import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import linkshed.avro.CaptureNote;
import linkshed.avro.InputAccount;
import linkshed.avro.InputPiece;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameAlias;
import linkshed.avro.NodeAttributes;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.avro.PieceSpan;
import linkshed.avro.ReadReceipt;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.task.JobParameters;
import linkshed.internal.formats.input.FormatConfidence;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.pipeline.ingest.merge.Aliases;
import linkshed.internal.records.Exchange;
import linkshed.internal.records.InputSource;
import linkshed.internal.records.LooseSegment;
import linkshed.internal.records.PageIdentity;
import linkshed.internal.records.PageOutline;
import linkshed.internal.records.PageReferences;
import linkshed.internal.records.Redirect;
import linkshed.internal.records.RenderedText;
import linkshed.internal.testing.Tasks;
import org.apache.avro.mapred.AvroKey;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;

/** What the reading mapper makes of a file, before merging. Links are "source target count". */
record Reading(
    List<Page> pages,
    List<CaptureNote> notes,
    List<String> links,
    List<InputAccount> accounts,
    List<PieceSpan> spans,
    List<NodeAttributes> attributes) {
  static final InputSelection EVERY_FILE =
      new InputSelection(FormatConfidence.DOUBTFUL, Set.of(), Set.of());

  /** Options are names and values in turn. */
  static Reading of(File folder, String content, String... options) throws IOException {
    return inPieces(folder, content, Integer.MAX_VALUE, options);
  }

  static Reading inPieces(File folder, String content, int size, String... options)
      throws IOException {
    File file = new File(folder, "input");
    Files.write(file.toPath(), Warcs.bytes(content));
    var driver =
        Tasks.mapper(
            new ReadJob.ReadMapper(),
            InputPiece.getClassSchema(),
            Page.getClassSchema(),
            PageOutline.getClassSchema(),
            PageIdentity.getClassSchema(),
            CaptureNote.getClassSchema(),
            LinkBatch.getClassSchema(),
            InputAccount.getClassSchema(),
            InputSource.getClassSchema(),
            PieceSpan.getClassSchema(),
            ReadReceipt.getClassSchema(),
            NameAlias.getClassSchema(),
            NodeAttributes.getClassSchema(),
            Exchange.getClassSchema(),
            Redirect.getClassSchema(),
            RenderedText.getClassSchema(),
            LooseSegment.getClassSchema(),
            PageReferences.getClassSchema());
    for (int i = 0; i < options.length; i += 2) {
      driver.getConfiguration().set(Option.PREFIX + options[i], options[i + 1]);
    }
    Configuration conf = driver.getConfiguration();
    JobParameters.write(
        conf,
        new ReadJob.Parameters(
            conf,
            Tasks.output(folder).set("unused", InputPiece.class),
            EVERY_FILE,
            InputScope.of(conf),
            Aliases.OPTION.get(conf),
            IngestStage.STRICT.get(conf),
            /* cadence= */ null,
            null));
    for (long start = 0; start == 0 || start < content.length(); start += size) {
      long end = start + size < content.length() ? start + size : InputSplits.FILE_END;
      driver.addInput(
          new AvroKey<>(new InputPiece(0, new Path(file.toURI()).toString(), "input", start, end)),
          NullWritable.get());
    }
    var output = driver.run();
    List<Page> pages = Tasks.records(output, Page.class);
    List<String> links = linksOf(Tasks.records(output, LinkBatch.class));
    pages.forEach(
        page ->
            page.getLinks()
                .forEach(link -> links.add(page.getUrl() + " " + link.getTarget() + " 1")));
    return new Reading(
        pages,
        Tasks.records(output, CaptureNote.class),
        links,
        Tasks.records(output, InputAccount.class),
        Tasks.records(output, PieceSpan.class),
        Tasks.records(output, NodeAttributes.class));
  }

  static List<String> linksOf(List<LinkBatch> batches) {
    List<String> links = new ArrayList<>();
    for (LinkBatch batch : batches) {
      VarintReader packed = new VarintReader(batch.getNames());
      List<String> names = Stream.generate(packed::readString).limit(batch.getNameCount()).toList();
      VarintReader numbers = new VarintReader(batch.getLinks());
      for (int i = 0; i < batch.getLinkCount(); i++) {
        links.add(
            names.get(numbers.read()) + " " + names.get(numbers.read()) + " " + numbers.read());
      }
    }
    return links;
  }

  Page page() {
    assertEquals(accounts.toString(), 1, pages.size());
    return pages.get(0);
  }

  List<String> urls() {
    return pages.stream().map(Page::getUrl).toList();
  }

  List<String> targets() {
    return page().getLinks().stream().map(Outlink::getTarget).toList();
  }

  String format() {
    return accounts.get(0).getFormat();
  }

  long damaged() {
    return accounts.stream().mapToLong(InputAccount::getDamagedRecords).sum();
  }

  long lost(Loss reason) {
    return accounts.stream()
        .mapToLong(account -> account.getDropped().getOrDefault(reason.name(), 0L))
        .sum();
  }
}
