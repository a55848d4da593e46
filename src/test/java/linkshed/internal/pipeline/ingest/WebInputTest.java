package linkshed.internal.pipeline.ingest;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Inputs on a web server, and lists of inputs. */
public class WebInputTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();
  private WebServer server;
  private File out;

  @Before
  public void start() throws IOException {
    server = new WebServer();
    out = temp.newFolder();
  }

  @After
  public void stop() {
    server.close();
  }

  /** Each page has 10 kB that do not compress. */
  private static String[] pages(String site, int count) {
    Random random = new Random(count);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Warcs.page(
                    "http://" + site + "/" + i,
                    Warcs.links("/" + (i + 1))
                        + "<!--"
                        + new BigInteger(50_000, random).toString(32)
                        + "-->"))
        .toArray(String[]::new);
  }

  private static String warc(String site, int count) {
    return String.join("", pages(site, count));
  }

  private Object[] command(Object... words) {
    return Stream.concat(Stream.of("ingest", "-o", out), Stream.of(words)).toArray();
  }

  private int ingest(Object... words) throws IOException {
    Run.ok(command(words));
    assertEquals(0, Outputs.facts(out, "ingest").get("damaged_records").asInt());
    return Outputs.facts(out, "ingest").get("pages").asInt();
  }

  @Test
  public void droppedConnectionsAreResumedAndLargeFilesAreSplit() throws IOException {
    server.dropAfter = 200_000;
    assertEquals(
        180,
        ingest(
            server.put("/a.warc", warc("a.example", 60)),
            server.put("/b.warc.gz", Warcs.gzip(pages("b.example", 60))),
            server.put(
                "/c.wacz",
                Warcs.zip("archive/c.warc.gz", Warcs.gzip(pages("c.example", 60)), true)),
            "-D" + InputSplits.SPLIT_BYTES + "=400000"));
    assertTrue(
        server.requests.stream().anyMatch(request -> request.startsWith("/a.warc bytes=399999-")));
  }

  @Test
  public void aServerWithoutRangesOrValidatorsIsReadWholeEachTime() throws IOException {
    server.ranges = false;
    server.validators = false;
    String address =
        server.put("/a.wacz", Warcs.zip("archive/a.warc", warc("a.example", 40), true));
    assertEquals(40, ingest(address, "-D" + InputSplits.SPLIT_BYTES + "=100000"));
    assertTrue(Run.ok(command(address)).err().contains("so each run reads it again"));
  }

  @Test
  public void aFileThatNeverArrivesWholeIsAnError() {
    server.ranges = false;
    server.dropAfter = 300_000;
    String address = server.put("/a.warc", warc("a.example", 60));
    assertTrue(
        Run.refused(command(address, "--http-retries", 1))
            .matches(".*/a.warc: the connection .* in 2 tries.*"));
    assertTrue(
        Run.refused(command(server.address("/b.warc?sig=secret")))
            .endsWith("/b.warc: the server answered with status 404; check the address"));
  }

  @Test
  public void aBusyServerIsTriedAgainUnlessItAsksForALongPause() throws IOException {
    String address = server.put("/a.warc", warc("a.example", 2));
    server.interceptor = request -> WebServer.reply(request, 429, "Retry-After", "7200");
    assertTrue(
        Run.refused(command(address)).contains("status 429, and asks for a pause of 120 minutes"));
    server.interceptor =
        request -> server.requests.size() < 4 && WebServer.reply(request, 503, "Retry-After", "0");
    assertEquals(2, ingest(address));
  }

  @Test
  public void aChangeIsNoticedBetweenRunsAndWhileReading() throws IOException {
    String address = server.put("/a.warc", warc("a.example", 40));
    ingest(address);
    assertTrue(Run.ok(command(address)).err().contains("ingest       up to date"));
    server.put("/a.warc", warc("b.example", 40));
    ingest(address);
    assertTrue(Outputs.links(out).get(0).contains("b.example"));

    server.put("/a.warc", warc("c.example", 40));
    server.interceptor =
        request -> {
          if (!request.getRequestHeaders().getFirst("Range").startsWith("bytes=0-")) {
            server.put("/a.warc", warc("d.example", 40));
          }
          return false;
        };
    assertTrue(
        Run.refused(command(address)).contains("/a.warc: it changed while it was being read"));
  }

  @Test
  public void secretsReachTheirOwnServerAndNoFile() throws IOException {
    try (WebServer other = new WebServer()) {
      String signed = "/b.warc?X-Amz-Signature=s3cret%2F+x&a=b";
      server.put(signed, warc("b.example", 2));
      other.put("/a.warc", warc("a.example", 2));
      server.put("/list?token=s3cret", "a.warc\n" + server.address(signed));
      List<String> seen = new CopyOnWriteArrayList<>();
      server.interceptor =
          request -> {
            // The job's settings and plan are on the disk only while it runs.
            seen.addAll(filesWithSecrets());
            return request.getRequestURI().getPath().equals("/a.warc")
                && WebServer.reply(request, 302, "Location", other.address("/a.warc"));
          };
      Run run =
          Run.ok(
              "run",
              "--input-list",
              server.address("/list?token=s3cret").replace("//", "//ann:s3cret@"),
              "-o",
              out,
              "--driver-limit",
              0,
              "--communities",
              "none");
      assertEquals(4, Outputs.facts(out, "ingest").get("pages").asInt());
      assertTrue(
          server.requests.stream()
              .allMatch(
                  request ->
                      request.endsWith(
                          request.startsWith("/b.warc") ? " null" : " Basic YW5uOnMzY3JldA==")));
      assertTrue(other.requests.stream().allMatch(request -> request.endsWith(" null")));
      seen.addAll(filesWithSecrets());
      assertEquals(List.of(), seen);
      assertFalse((run.out() + run.err()).contains("s3cret"));
      assertTrue(
          Outputs.summary(out)
              .get("command")
              .asText()
              .contains("--input-list " + server.address("/list ")));
    }
  }

  private List<String> filesWithSecrets() throws IOException {
    List<String> found = new ArrayList<>();
    try (Stream<java.nio.file.Path> files = Files.walk(out.toPath())) {
      for (java.nio.file.Path file : files.filter(Files::isRegularFile).toList()) {
        if (Warcs.latin(Files.readAllBytes(file)).matches("(?s).*(s3cret|YW5uOnMz).*")) {
          found.add(file.toString());
        }
      }
    } catch (NoSuchFileException | UncheckedIOException tidiedMeanwhile) {
      return filesWithSecrets();
    }
    return found;
  }

  @Test
  public void aLongListsFilesAreLookedAtOnlyWhenTheyAreRead() throws IOException {
    IntStream.range(1000, 1510)
        .forEach(
            i -> server.put("/crawl/" + i, Warcs.page("http://a.example/" + i, Warcs.links("/"))));
    File list =
        Files.write(
                temp.newFile().toPath(),
                Warcs.bytes(
                    Warcs.gzip(
                        IntStream.range(1000, 1510)
                            .mapToObj(i -> i + "\r\n")
                            .collect(Collectors.joining()))))
            .toFile();
    Object[] words = {"--input-list", list, "--input-base", server.address("/crawl")};
    assertEquals(510, ingest(words));
    assertEquals(
        1, server.requests.stream().filter(request -> request.startsWith("/crawl/1509 ")).count());
    assertTrue(Run.ok(command(words)).err().contains("ingest       up to date"));
    server.put("/crawl/1509", warc("b.example", 2));
    assertEquals(511, ingest(words));
    assertTrue(Run.ok(command(words)).err().contains("ingest       up to date"));
  }

  @Test
  public void aListMayNameLocalFilesAndBeAddedTo() throws IOException {
    File folder = temp.newFolder();
    Files.writeString(new File(folder, "a.warc").toPath(), warc("a.example", 2));
    File list = Files.writeString(temp.newFile().toPath(), "\ufeff# March\n\na.warc\n").toFile();
    assertTrue(Run.refused(command("--input-list", list)).contains("a.warc: no such file"));
    assertEquals(2, ingest("--input-list", list, "--input-base", folder));
    server.put("/b.warc", warc("b.example", 3));
    assertEquals(5, ingest("--input-list", server.put("/paths", "b.warc"), "--add"));
    Run.ok("run", out, "-o", out);
    assertTrue(
        Outputs.summary(out)
            .get("command")
            .asText()
            .contains(
                " && linkshed ingest --input-list "
                    + server.address("/paths")
                    + " --add -o rerun && "));
  }

  private String listed(String path, String type, String content) throws NoSuchAlgorithmException {
    return String.format(
            "{'filetype':'%s','size':%d,'checksums':{'md5':'%s','sha1':'%s'},'locations':['ftp://x/','%s','%s']}",
            type,
            content.length(),
            "0".repeat(32),
            HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-1").digest(Warcs.bytes(content))),
            server.address("/gone" + path),
            server.put(path, content))
        .replace('\'', '"');
  }

  @Test
  public void aWasapiListingIsFollowedAndItsChecksumsAreChecked() throws Exception {
    String first =
        server.put(
            "/webdata?collection=7",
            "{\"count\":3,\"previous\":null,\"next\":\""
                + server.address("/webdata?collection=7&page=2")
                + "\",\"files\":["
                + listed("/a.warc", "warc", warc("a.example", 40))
                + ","
                + listed("/a.cdx", "cdx", "x")
                + "]}");
    server.put(
        "/webdata?collection=7&page=2",
        "{\"next\":null,\"files\":["
            + listed("/b.wacz", "warc", Warcs.zip("archive/b.warc", warc("b.example", 40), true))
            + "]}");
    assertEquals(80, ingest("--input-list", first, "-D" + InputSplits.SPLIT_BYTES + "=100000"));

    out = temp.newFolder();
    server.put("/a.warc", warc("a.example", 40).replace("a.example/39", "a.example/99"));
    assertTrue(
        Run.refused(command("--input-list", first))
            .contains("/a.warc: it does not have the checksum"));
    server.put("/webdata?collection=7&page=2", "{\"files\":[]}");
    assertTrue(
        Run.refused(command("--input-list", first))
            .contains("counts 3 files, and its pages list 2"));
  }
}
