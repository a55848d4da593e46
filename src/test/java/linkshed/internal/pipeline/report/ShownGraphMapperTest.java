package linkshed.internal.pipeline.report;

import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.AnchorCount;
import linkshed.avro.ExcerptPage;
import linkshed.avro.LinkPacket;
import linkshed.avro.PageHead;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.engine.job.Records;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import linkshed.internal.testing.TitledCrawl;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ShownGraphMapperTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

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
    var driver =
        Tasks.mapper(
            new ShownGraphMapper(),
            LinkPacket.getClassSchema(),
            PageHead.getClassSchema(),
            AnchorCount.getClassSchema());
    Configuration conf = driver.getConfiguration();
    Path chosen = new Path(temporary.newFolder().toURI());
    Records.write(
        conf,
        Records.part(chosen, ShownGraphMapper.CHOSEN, 0),
        ExcerptPage.class,
        List.of(
            new ExcerptPage(2, "http://c.example/", true),
            new ExcerptPage(0, "http://a.example/", false)));
    conf.set(ShownGraphMapper.GRAPH, GraphFolder.open(conf, new Path(out + "/graph")).toString());
    conf.set(ShownGraphMapper.CHOSEN_FOLDER, chosen.toString());
    conf.set(ShownGraphMapper.PAGES, out + "/ingest/pages");

    var output = driver.withInput(new IntWritable(0), NullWritable.get()).run();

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
