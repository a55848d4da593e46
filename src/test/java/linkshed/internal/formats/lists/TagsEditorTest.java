package linkshed.internal.formats.lists;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.fs.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class TagsEditorTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  private String edit(byte[] before, String tag, String value, String... names) throws IOException {
    File file = Files.write(temp.newFile().toPath(), before).toFile();
    Path path = new Path(file.toURI());
    new TagsEditor(Tasks.conf(), path, name -> false).save(List.of(names), tag, value);
    TagsFile read = TagsFile.read(Tasks.conf(), path, name -> false);
    int column = read.tags().stream().map(String::toLowerCase).toList().indexOf(tag) + 1;
    for (String name : names) {
      List<String> row =
          read.rows().stream().filter(cells -> cells.get(0).equals(name)).findFirst().orElseThrow();
      assertEquals(value, column < row.size() ? row.get(column) : "");
    }
    return Files.readString(file.toPath()).replace("\r\n", "|");
  }

  @Test
  public void aNewFileGetsAHeaderAndNoFormula() throws IOException {
    assertEquals(
        "\ufeffname,kind|a.example,\"'=1, \"\"é\"\"\"|\"#b\",\"'=1, \"\"é\"\"\"|",
        edit(new byte[0], "kind", "=1, \"é\"", "a.example", "#b"));
  }

  @Test
  public void whatTheUserWroteStays() throws IOException {
    String before =
        "# my codes\nSite;Kind;note\na.example;café;\"two\nlines\"\n\n b.example ; shop\n";
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16, StandardCharsets.ISO_8859_1)) {
      assertEquals(
          "\ufeff# my codes|Site;Kind;note|a.example;;\"two|lines\"|| b.example ; shop|",
          edit(before.getBytes(charset), "kind", "", "a.example"));
      assertEquals(
          "\ufeff# my codes|Site;Kind;note;land|a.example;café;\"two|lines\"|| b.example ; shop|c.example;;;FR|",
          edit(before.getBytes(charset), "land", "FR", "c.example"));
    }
  }

  @Test
  public void aFileWithoutAHeaderKeepsItsTagsName() throws IOException {
    assertEquals(
        "\ufeffname\ttag\tland|a.example\tblog\tFR|",
        edit("a.example\tblog".getBytes(UTF_8), "land", "FR", "a.example"));
  }
}
