package linkshed.internal.pipeline.labels;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import linkshed.avro.Excerpt;
import linkshed.avro.Label;
import linkshed.avro.MemberSample;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.records.LanguageExcerpt;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.io.Text;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class LabelsTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  private TextLabelsJob.Parameters parameters(List<Page> pages, MemberSample... samples)
      throws IOException {
    return new TextLabelsJob.Parameters(
        Tasks.storedPages(temp.newFolder(), pages),
        Tasks.store(temp.newFolder(), "samples", MemberSample.class, List.of(samples)),
        NodeMapping.PAGES,
        Integer.MAX_VALUE,
        "jaguar");
  }

  @Test
  public void mapperSendsMembersPagesAndTheAnchorsToThem() throws IOException {
    var parameters =
        parameters(
            List.of(
                new Page("a", 0L, "Cats", "spots ".repeat(1000), List.of()),
                new Page(
                    "b",
                    0L,
                    "Other",
                    "",
                    List.of(new Outlink("a", "big cats"), new Outlink("c", "cars")))),
            new MemberSample(1, List.of("a")));
    List<Excerpt> excerpts =
        Tasks.records(
                Tasks.mapBlock(
                    new TextLabelsJob.ExcerptMapper(),
                    0,
                    parameters,
                    LanguageExcerpt.getClassSchema()),
                LanguageExcerpt.class)
            .stream()
            .map(LanguageExcerpt::getExcerpt)
            .toList();
    assertEquals(List.of("Cats", "big cats"), excerpts.stream().map(Excerpt::getHeading).toList());
    assertEquals("spots ".repeat(500).strip(), excerpts.get(0).getText());
  }

  @Test
  public void reducerChoosesWordsAsWrittenAndNotTheQuerys() throws IOException {
    var driver =
        Tasks.reducer(
            new TextLabelsJob.LabelReducer(),
            parameters(
                List.of(),
                new MemberSample(1, List.of("a", "b")),
                new MemberSample(2, List.of("c", "d")),
                new MemberSample(3, List.of("e"))),
            LanguageExcerpt.getClassSchema(),
            Label.getClassSchema());
    for (String node : List.of("a", "b", "c", "d")) {
      boolean cat = node.compareTo("c") < 0;
      driver.addInput(
          new Text(node),
          Tasks.values(
              new LanguageExcerpt(
                  "en",
                  new Excerpt(
                      1L,
                      false,
                      cat ? "Cats" : "Cars",
                      cat ? "forests, which jaguars roam" : "engines"))));
    }
    assertEquals(
        List.of(new Label(1, "cats, forests, roam"), new Label(2, "cars, engines")),
        Tasks.records(driver.run(), Label.class));
  }

  @Test
  public void chinesePairsJoinIntoWordsAndCommonWordsAreLeftOut() throws IOException {
    DistinctiveWords words = new DistinctiveWords("");
    for (int i = 0; i < 6; i++) {
      add(words, "n" + i, "zh", i < 2 ? "美洲豹，雨林，首页" : "汽车，首页");
    }
    assertEquals("美洲豹, 雨林", words.label(List.of("n0", "n1"), 0.5));
  }

  @Test
  public void functionWordsAreLeftOutOnlyInTheirOwnLanguage() throws IOException {
    DistinctiveWords words = new DistinctiveWords("");
    for (int i = 0; i < 2; i++) {
      add(words, "fr" + i, "fr", "Le fromage qu'il affine dans l'ombre du village");
      add(words, "de" + i, "de", "Der Käse war in die Höhle gebracht");
      add(words, "en" + i, "en", "The war where soldiers die");
    }
    assertEquals("fromage, affine, ombre, village", words.label(List.of("fr0", "fr1"), 0.5));
    assertEquals("käse, höhle, gebracht", words.label(List.of("de0", "de1"), 0.5));
    assertEquals("war, soldiers, die", words.label(List.of("en0", "en1"), 0.5));
  }

  private static void add(DistinctiveWords words, String node, String language, String text) {
    words.add(node, List.of(), List.of(new DistinctiveWords.Passage(text, language)));
  }

  private List<String> labels(Object... words) throws IOException {
    File out = new File(temp.getRoot(), "out");
    Run.ok(Stream.concat(Stream.of("run", "-o", out), Stream.of(words)).toArray());
    return Outputs.summary(out).get("communities").findValuesAsText("label");
  }

  @Test
  public void withoutTextACommunityIsNamedAfterItsMembers() throws IOException {
    File links =
        Graphs.edgeList(
            temp,
            "red-hub red-a",
            "red-hub red-b",
            "red-hub red-c",
            "red-a red-b",
            "red-b red-c",
            "red-c red-a",
            "red-hub red-d",
            "red-d red-a",
            "red-d red-hub",
            "x1 x2",
            "x2 x3",
            "x3 x1");
    List<String> labels = labels(links, "--communities", "cric");
    assertTrue(labels.toString(), labels.contains("around x1"));
    assertTrue(
        labels.toString(),
        labels.stream().anyMatch(label -> label.matches("around red-(hub|a) \\(red\\)")));
  }

  @Test
  public void aSurveyOfHostsNamesEachCommunitysBestConnectedHosts() throws IOException {
    List<String> labels = labels("sample-input", "--level", "host", "--communities", "leiden");
    assertTrue(
        labels.toString(),
        labels.stream()
            .anyMatch(label -> label.matches("\\S+\\.example, \\S+\\.example: .*\\bcar\\b.*")));
  }

  @Test
  public void sampleShowsTheCarTheCatAndTheTeam() throws IOException {
    List<String> labels = labels("sample-input", "--query", "jaguar");
    for (String sense : List.of("car", "cat", "team")) {
      assertEquals(
          labels.toString(),
          1,
          labels.stream().filter(label -> label.matches("(?i).*\\b" + sense + "s?\\b.*")).count());
    }
  }
}
