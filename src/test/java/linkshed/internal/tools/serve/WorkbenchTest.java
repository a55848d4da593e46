package linkshed.internal.tools.serve;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import linkshed.internal.data.names.Level;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.OtterRun;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.fs.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.mockito.Mockito;

@SuppressWarnings("try")
public class WorkbenchTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  private static Map<java.nio.file.Path, FileTime> files(File folder) throws IOException {
    Map<java.nio.file.Path, FileTime> times = new TreeMap<>();
    try (Stream<java.nio.file.Path> all = Files.walk(folder.toPath())) {
      for (java.nio.file.Path file : all.toList()) {
        times.put(file, Files.getLastModifiedTime(file));
      }
    }
    return times;
  }

  @Test
  public void anAnswerIsTheCommandLinesAndOutlivesTheServer() throws Exception {
    File out = temp.newFolder();
    File questions = new File(temp.getRoot(), "mine");
    Run.ok("ingest", OtterRun.crawl(temp), "-o", out);
    Map<java.nio.file.Path, FileTime> before = files(out);
    String answer;
    try (Serving server = new Serving(out, "--questions", questions)) {
      assertEquals("Ask a question", server.get("/", 200).expectFirst("h1").text());
      assertTrue(
          server
              .await(server.post("/ask", "query=zebra").location())
              .expectFirst(".problem")
              .text()
              .contains("check its spelling"));
      assertEquals(List.of("level-page"), List.of(questions.list()));
      answer =
          server
              .post("/ask", "query=sea+otter&ranker=hits&communities=leiden&level=host")
              .location();
      String command =
          new ObjectMapper()
              .readTree(server.await(answer).expectFirst("#data").data())
              .get("command")
              .asText();
      File again = temp.newFolder();
      Run.again(command, again);
      assertTrue(command, command.contains("--ranker hits") && command.contains("--level host"));
      assertEquals(
          Files.readString(new File(again, "scores.tsv").toPath()),
          server.fetch(answer + "download/scores.tsv").body());
    }
    try (Serving server = new Serving(out, "--questions", questions)) {
      assertEquals(answer, server.get("/ask", 200).expectFirst(".rows a").attr("href"));
      assertEquals(5, server.get(answer + "page?name=sea0.example", 200).select(".in > li").size());
      assertEquals(1, server.get(answer + "search?q=kelp", 200).select(".hit").size());
      server.post(answer + "remove", "").expect(303);
      server.get(answer, 404);
      assertEquals(Set.of("level-page", "level-host"), Set.of(questions.list()));
    }
    assertEquals(before, files(out));
  }

  @Test
  public void anEdgeListIsIndexedOnRequestAndAskedByItsPages() throws Exception {
    File out = temp.newFolder();
    Run.ok("ingest", Graphs.edgeList(temp, "a b", "c b", "b d", "x y"), "-o", out);
    try (Serving server = new Serving(out)) {
      String action = server.get("/page?name=b", 200).expectFirst("form").attr("action");
      assertFalse(new File(out, "questions").exists());
      assertEquals(
          List.of("a", "c"),
          server.await(server.post(action, "").location()).select(".in a").eachText());
      assertEquals("/", server.post("/index?then=//other.example", "").location());
      String answer = server.post("/ask", "roots=x%0D%0A&communities=none").location();
      assertEquals("x", server.await(answer).expectFirst("textarea").text());
      assertEquals(3, server.fetch(answer + "download/scores.tsv").body().lines().count());
    }
  }

  @Test
  public void aServerThatTakesNoQuestionsHasNoFormAndRefusesAPost() throws IOException {
    File out = temp.newFolder();
    Run.ok("ingest", Graphs.edgeList(temp, "a b"), "-o", out);
    assertTrue(Server.isLoopback("127.0.0.1") && !Server.isLoopback("0.0.0.0"));
    Chain chain = Mockito.mock(Chain.class);
    Mockito.when(chain.options())
        .thenReturn(
            List.of(
                Option.of("ranker", "a", "a", "", text -> text, ""),
                Option.of("communities", "b", "b", "", text -> text, ""),
                Level.OPTION));
    Workbench workbench =
        new Workbench(Tasks.conf(), OutputFolder.open(Tasks.conf(), new Path(out.toURI())), chain);
    try (Routes routes =
            new Routes(
                workbench, new BackgroundTasks(Throwable::toString, Terminal.silent()), false);
        Server server = new Server(routes, "127.0.0.1", 0, Terminal.silent())) {
      int port = URI.create(server.address()).getPort();
      assertFalse(
          Serving.send(port, "GET /ask", "", "Host: localhost")
              .expect(200)
              .body()
              .contains("<form"));
      assertTrue(
          Serving.send(port, "POST /ask", "query=a", "Host: localhost")
              .expect(403)
              .body()
              .contains("--open-questions"));
    }
  }
}
