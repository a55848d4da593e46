package linkshed.internal.pipeline.report;

import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.AnchorCount;
import linkshed.avro.ExcerptPage;
import linkshed.avro.LinkPacket;
import linkshed.avro.Page;
import linkshed.avro.PageHead;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import linkshed.internal.testing.TitledCrawl;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ShownGraphJobTest {
  @Rule public final TemporaryFolder temporary = OddFolder.rule();

  @Test
  public void picksTheLinksAndCapturesOfTheChosenPages() throws IOException {
    File out = new File(temporary.getRoot(), "out");
    Run.ok(
        "ingest",
        new TitledCrawl()
            .page(
                "http://a.example/",
                "A",
                "<a href=http://c.example/>Otters</a>",
                "http://b.example/")
            .page("http://b.example/", "B", "", "http://c.example/")
            .writeTo(temporary.newFile()),
        "-o",
        out);
    RecordSet<ExcerptPage> chosen =
        Tasks.store(
            temporary.newFolder(),
            "chosen",
            ExcerptPage.class,
            List.of(
                new ExcerptPage(2, "http://c.example/", true),
                new ExcerptPage(0, "http://a.example/", false)));
    RecordSet<Page> pages =
        Tasks.output(new File(out, "ingest")).set(StoredPages.PAGES, Page.class);
    var output =
        Tasks.mapBlock(
            new ShownGraphJob.ShownGraphMapper(),
            0,
            new ShownGraphJob.Parameters(Graphs.stored(out), chosen, pages),
            LinkPacket.getClassSchema(),
            PageHead.getClassSchema(),
            AnchorCount.getClassSchema());
    List<String> links = new ArrayList<>();
    Tasks.records(output, LinkPacket.class)
        .forEach(
            packet ->
                LinkPackets.unpack(
                    packet,
                    (source, target, count) -> links.add(source + ">" + target + "x" + count)));
    assertEquals(List.of("1>0x1"), links);
    assertEquals(
        List.of(new AnchorCount("http://c.example/", "Otters", 1L)),
        Tasks.records(output, AnchorCount.class));
    assertEquals(
        List.of(new PageHead("http://a.example/", 1_577_934_245_000L, "A")),
        Tasks.records(output, PageHead.class));
  }
}
