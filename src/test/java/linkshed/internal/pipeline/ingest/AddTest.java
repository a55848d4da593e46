package linkshed.internal.pipeline.ingest;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.OtterRun;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** {@code ingest --add}, and what becomes of a collection that is added to or replaced. */
public class AddTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  private File file(String name, String content) throws IOException {
    return Files.write(new File(temp.getRoot(), name).toPath(), Warcs.bytes(content)).toFile();
  }

  private static Run ingest(File out, Object... words) {
    return Run.ok(Stream.concat(Stream.of("ingest", "-o", out), Stream.of(words)).toArray());
  }

  private List<String> contents(File out) throws IOException {
    List<String> lines = new ArrayList<>(Outputs.links(out));
    for (String what : List.of("pages", "links")) {
      File export = new File(temp.getRoot(), what + ".tsv");
      Run.ok("export", out, what, "-o", export);
      lines.addAll(Files.readAllLines(export.toPath()));
    }
    ObjectNode facts = (ObjectNode) Outputs.facts(out, "ingest");
    lines.add(facts.without(List.of("inputs", "grown_from")).toString());
    return lines.stream().sorted().toList();
  }

  private static String address(Random random) {
    return (random.nextBoolean() ? "http://" : "https://www.")
        + "s"
        + random.nextInt(3)
        + ".example/"
        + random.nextInt(3)
        + "/"
        + random.nextInt(3);
  }

  /** Pages, redirects and revisits among a few addresses, each in two spellings. */
  private static String records(Random random, int month) {
    StringBuilder records = new StringBuilder();
    for (int i = 10; i < 50; i++) {
      String date = "2020-0" + month + "-01T00:00:" + i + "Z";
      String digest =
          "WARC-Payload-Digest: sha1:"
              + (1 + random.nextInt(month))
              + "x"
              + (10 + random.nextInt(40))
              + "\r\n";
      records.append(
          switch (random.nextInt(6)) {
            case 0 -> Warcs.redirect(address(random), date, address(random));
            case 1, 2 -> Warcs.record("revisit", address(random), date, digest, Warcs.http("", ""));
            default ->
                Warcs.record(
                    "response",
                    address(random),
                    date,
                    "WARC-Payload-Digest: sha1:" + month + "x" + i + "\r\n",
                    Warcs.http(
                        "",
                        "<p>Home, news and shop<p>"
                            + (random.nextBoolean()
                                    ? "The otters are back in the river this year. "
                                    : "Die Otter sind in diesem Jahr wieder im Fluss. ")
                                .repeat(3)
                            + random.nextInt(3)
                            + "<p>"
                            + Warcs.links(
                                address(random),
                                address(random),
                                "" + random.nextInt(3),
                                "http://far.example/"
                                    + (random.nextBoolean() ? "?utm_source=x" : ""))));
          });
    }
    return records.toString();
  }

  @Test
  public void addingInStepsGivesWhatOneIngestDoes() throws IOException {
    List<List<String>> options =
        List.of(
            List.of(),
            List.of("--from", "2020-02", "--level", "host"),
            List.of("--exclude-hosts", "s2.example"));
    for (int seed = 0; seed < options.size(); seed++) {
      Random random = new Random(seed);
      // A revisit may come before its original does.
      List<File> files =
          List.of(
              file("b.warc", records(random, 2)),
              file("c.tsv", "http://s0.example/0/0\tx\nx\ty\n"),
              file("a.warc", records(random, 1)),
              file("d.warc", records(random, 3)));
      File whole = temp.newFolder();
      ingest(whole, Stream.concat(files.stream(), options.get(seed).stream()).toArray());
      File grown = temp.newFolder();
      for (File next : files) {
        ingest(
            grown,
            Stream.concat(
                    Stream.of(next),
                    next == files.get(0) ? options.get(seed).stream() : Stream.of("--add"))
                .toArray());
        Files.delete(next.toPath());
      }
      assertEquals(contents(whole), contents(grown));
    }
  }

  /** A page with a long text of its own, a line that it may share with others, and one link. */
  private static String longPage(int site, int page, String shared, String target) {
    String text =
        new Random(100L * site + page)
            .ints(1500, 0, 100_000)
            .mapToObj(word -> "w" + word)
            .collect(Collectors.joining(" "));
    return Warcs.page(
        "http://s" + site + ".example/" + page,
        "<p>" + text + "<p>" + shared + "<p>" + text.substring(0, 999) + Warcs.links(target));
  }

  @Test
  public void onlyThePagesThatNewFilesAffectAreRewritten() throws IOException {
    StringBuilder crawl = new StringBuilder();
    for (int site = 0; site < 40; site++) {
      for (int page = 0; page < 2; page++) {
        crawl.append(
            longPage(site, page, "Open on Sundays", "http://far.example/" + site + "/" + page));
      }
    }
    String date = "2030-01-01T00:00:00Z";
    List<File> files =
        List.of(
            file("a.warc", crawl.toString()),
            // A third page makes the shared line furniture on the other two.
            file("b.warc", longPage(7, 2, "Open on Sundays", "http://s0.example/0")),
            file(
                "c.warc",
                longPage(50, 0, "", "https://far.example/20/1")
                    + Warcs.redirect("http://far.example/30/0", date, "http://s1.example/1")),
            file(
                "d.warc",
                Warcs.record(
                    "response",
                    "http://s12.example/0",
                    date,
                    "",
                    Warcs.http(
                        "", "Closed for good. ".repeat(900) + Warcs.links("http://s0.example/0")))),
            file("e.warc", longPage(51, 0, "", "http://s0.example/0")));
    File grown = temp.newFolder();
    ingest(grown, files.get(0));
    List<Integer> carried = List.of(80 - 2, 81 - 2, 82 - 1, 82);
    for (int i = 1; i < files.size(); i++) {
      String said = ingest(grown, files.get(i), "--add").err();
      assertTrue(said, said.contains("leave as they were: " + carried.get(i - 1) + "\n"));
    }
    File whole = temp.newFolder();
    ingest(whole, files.toArray());
    assertEquals(contents(whole), contents(grown));
  }

  @Test
  public void aFileThatIsInAlreadyIsNoticedUnderAnyName() throws IOException {
    File out = temp.newFolder();
    ingest(out, file("a.tsv", "a\tb\n"));
    String said = ingest(out, file("copy.tsv", "a\tb\n"), "--add").err();
    assertTrue(said, said.contains("copy.tsv is in the collection already"));
    assertFalse(new File(out, "earlier").exists());
    said = ingest(out, file("a.tsv", "b\tcc\n"), "--add").err();
    assertTrue(said, said.contains("a.tsv has changed since it was added"));
    assertEquals(List.of("a b 1", "b cc 1"), Outputs.links(out));
  }

  @Test
  public void aRefusedAdditionChangesNothing() throws IOException {
    File out = temp.newFolder();
    File more = file("b.tsv", "b\tc\n");
    Run.ok("run", file("a.tsv", "a\tb\n"), "-o", out);
    assertTrue(
        Run.refused("ingest", more, "-o", out, "--add", "--from", "2009")
            .contains("--from must be the same"));
    Run.refused("ingest", more, file("crawl.warc.gz", "Access denied\n"), "-o", out, "--add");
    // This is refused only after the new file has been read.
    Run.refused(
        "ingest", more, "-o", out, "--add", "--sites", new File(temp.getRoot(), "gone.csv"));
    assertTrue(
        Run.refused("ingest", more, "-o", new File(temp.getRoot(), "typo"), "--add")
            .contains("no such folder"));
    assertEquals(List.of("a b 1"), Outputs.links(out));
    assertTrue(Run.ok("report", out).err().contains("up to date"));
  }

  @Test
  public void earlierAnswersStillOpenAndSayWhatHasChanged() throws IOException {
    File collection = temp.newFolder();
    File answer = temp.newFolder();
    Run.ok("run", OtterRun.crawl(temp), "--query", "otter", "-o", collection);
    Run.ok("run", collection, "--query", "fish", "-o", answer);
    String hits = Run.ok("search", answer, "brown").out();
    File tags = Files.writeString(new File(collection, "my-tags.csv").toPath(), "a,b").toFile();
    ingest(
        collection,
        file(
            "new.warc",
            Warcs.page("http://new.example/", "brown" + Warcs.links("http://sea0.example/"))),
        "--add");
    assertTrue(
        Run.ok("report", answer, "--graphml")
            .err()
            .contains("has grown since this answer, from 2 to 3 files"));
    assertEquals(hits, Run.ok("search", answer, "brown").out());

    String said = ingest(collection, file("other.tsv", "a\tb\n")).err();
    assertTrue(
        said,
        said.contains(
            "replaced the folder's collection, which is now in "
                + new File(collection, "earlier/2")));
    assertTrue(Run.ok("report", answer).err().contains("has been replaced since this answer"));
    assertEquals(
        List.of(
            "_work", "earlier", "graph", "ingest", "inputs.tsv", "manifest.json", tags.getName()),
        Stream.of(collection.list()).filter(name -> !name.equals("hadoop.log")).sorted().toList());
    assertTrue(new File(collection, "earlier/1/report.html").isFile());
    assertTrue(Run.ok("report", new File(collection, "earlier/1")).err().contains("up to date"));
    assertTrue(
        Run.ok("run", new File(collection, "earlier/2"), "--query", "brown", "-o", temp.newFolder())
            .out()
            .contains("sea0.example"));
  }

  @Test
  public void aNewGraphLeavesNoOldTable() throws IOException {
    File out = temp.newFolder();
    File links = file("a.tsv", "http://a.example/1\thttp://b.example/\n");
    Run.ok("run", links, "-o", out);
    ingest(out, links, "--level", "host");
    assertEquals(
        List.of("inputs.tsv"),
        Stream.of(out.list()).filter(name -> name.matches(".*\\.(tsv|html|gexf)")).toList());
  }
}
