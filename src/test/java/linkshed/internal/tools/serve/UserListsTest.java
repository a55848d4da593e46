package linkshed.internal.tools.serve;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.OtterWeb;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.TitledCrawl;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Tagging and leaving out, as the workbench's forms post them. */
@SuppressWarnings("try")
public class UserListsTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();
  private File out;

  @Before
  public void ask() throws IOException {
    out = temp.newFolder();
    Run.ok("run", OtterWeb.write(temp.newFile()), "--query", "otter", "-o", out);
  }

  @Test
  public void tabsAndEditsByHandLoseNothing() throws Exception {
    java.nio.file.Path file = new File(out, "questions/tags.csv").toPath();
    try (Serving server = new Serving(out)) {
      server.post("/tags", "name=trust.example&tag=kind&value=%3Cb%3E").expect(303);
      Files.writeString(file, "hand.example,typed\n", StandardOpenOption.APPEND);
      List<Callable<Serving.Reply>> tabs =
          IntStream.range(0, 8)
              .<Callable<Serving.Reply>>mapToObj(
                  i ->
                      () ->
                          server
                              .post("/tags", "name=s" + i + ".example&tag=kind&value=v" + i)
                              .expect(303))
              .toList();
      ExecutorService threads = Executors.newCachedThreadPool();
      for (Future<Serving.Reply> reply : threads.invokeAll(tabs)) {
        reply.get();
      }
      threads.shutdown();
      assertEquals(
          10, new ObjectMapper().readTree(server.fetch("/tags").body()).get("rows").size());
      assertEquals(
          "kind<b>", server.get("/site?name=trust.example", 200).expectFirst(".tags .chip").text());
    }
  }

  @Test
  public void writingHasTheGuardsOfQuestions() throws Exception {
    try (Serving server = new Serving(out)) {
      String fields = "name=trust.example&tag=kind&value=x";
      for (String route : List.of("POST /tags", "POST /without")) {
        Serving.send(server.port(), route, fields, "Host: localhost").expect(403);
        Serving.send(
                server.port(),
                route,
                server.token() + "&" + fields,
                "Host: localhost",
                "Origin: http://other.example")
            .expect(403);
      }
      server.get("/without?" + fields, 404);
      server.post("/tags", "name=trust.example&tag=&value=x").expect(400);
      server.post("/tags", "community=99&tag=kind&value=x").expect(400);
      assertFalse(new File(out, "questions").exists());
      assertEquals("/tags", server.post("/tags", fields + "&then=//other.example").location());
    }
  }

  @Test
  public void aRunningServerFollowsACollectionThatGrows() throws Exception {
    try (Serving server = new Serving(out)) {
      String answer = server.post("/without", "name=fan1.example").location();
      server.await(answer);
      Run.ok(
          "ingest",
          new TitledCrawl()
              .page("http://new.example/", "New", "otter holt", OtterWeb.TRUST)
              .writeTo(temp.newFile()),
          "-o",
          out,
          "--add");
      assertTrue(
          server.get(answer, 200).select(".bench").text().contains("has grown since this answer"));
      assertTrue(
          server
              .get(answer + "page?name=trust.example/0", 200)
              .expectFirst("#text")
              .text()
              .contains("otter holt river"));
      assertEquals(answer, server.post("/ask", "query=otter").location());
      assertFalse(server.await(answer).select(".bench").text().contains("has grown"));
      String scores = server.fetch(answer + "download/scores.tsv").body();
      assertTrue(scores.contains("new.example") && !scores.contains("fan1.example"));
    }
  }
}
