package linkshed.internal.formats.lists;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ListFileTest {
  private static final List<String> NAMES =
      List.of("http://a.example/x,y", "caf\u00e9 au lait", "=sum");
  private static final Configuration CONF = Tasks.conf();

  @Rule public final TemporaryFolder folder = OddFolder.rule();

  private Path file(String text, String charset) throws IOException {
    File file = folder.newFile();
    Files.write(file.toPath(), text.getBytes(Charset.forName(charset)));
    return new Path(file.toURI());
  }

  private static String each(String form) {
    return NAMES.stream().map(form::formatted).collect(Collectors.joining());
  }

  @Test
  public void aListIsTheSameHoweverItWasSaved() throws IOException {
    for (String text :
        List.of(
            each("%s\n"),
            each(" %s\u00a0\r\n\r\n"),
            each("%s\r").strip(),
            each("\"%s\"\n"),
            each("%s;;\n;;\n"),
            each("\"%s\",\n"),
            each("%s\t0.5\n"),
            each("\t%s\n"),
            each("\"%s\",note\n"),
            "My seeds\r\nof today\r\n\r\npage\r\n" + each("%s\n"),
            "```text\n" + each("%s\n") + "```\n",
            "# mine\nURL\n" + each("%s\n"),
            "sep=;\nMy seeds\nrank;Page\n" + each("1;%s\n"),
            each("%s\n").replace("=", "'="))) {
      for (String charset :
          List.of("UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252")) {
        assertEquals(text + charset, NAMES, ListFile.entries(CONF, file(text, charset)));
      }
      assertEquals(NAMES, ListFile.entries(CONF, file("\ufeff" + text, "UTF-8")));
    }
  }

  @Test
  public void aTableIsTheSameHoweverItWasSaved() throws IOException {
    List<List<String>> expected = NAMES.stream().map(name -> List.of(name, "group 1")).toList();
    for (String text :
        List.of(
            each("%s\tgroup 1\n"),
            each("%s;group 1;;\r\n;;;\r\n"),
            each("\"%s\",group 1\n"),
            "Known groups\n" + each("%s;group 1\n"),
            "Page\tGroup\n" + each("%s\tgroup 1\n"),
            "Known groups\ncommunity\tpage\tseed\n" + each("group 1\t%s\ttrue\n"),
            each("\"%s\"  \"group 1\"\n"))) {
      assertEquals(text, expected, ListFile.rows(CONF, file(text, "UTF-16")));
    }
  }

  @Test
  public void aStrayByteSpoilsNothingElse() throws IOException {
    assertEquals(
        List.of("caf\u00e9", "\u00e9t\u00e9 \u00a9"),
        ListFile.entries(
            CONF, file("caf\u00c3\u00a9\n\u00c3\u00a9t\u00c3\u00a9 \u00a9", "ISO-8859-1")));
  }

  @Test
  public void aHeadersWordLowerDownIsAnEntry() throws IOException {
    assertEquals(
        List.of("web search", "page", "rank"),
        ListFile.entries(CONF, file("web search\r\npage\r\nrank", "UTF-8")));
  }

  @Test
  public void refusesWhatItCannotRead() {
    assertThrows(
        UsageException.class,
        () -> ListFile.entries(CONF, file("\u7f51\u7edc\u793e\u533a", "GBK")));
    assertThrows(
        UsageException.class, () -> ListFile.entries(CONF, new Path(folder.getRoot() + "/none")));
    assertThrows(
        UsageException.class, () -> ListFile.entries(CONF, file("PK\3\4\0\0\0\0binary", "UTF-8")));
  }
}
