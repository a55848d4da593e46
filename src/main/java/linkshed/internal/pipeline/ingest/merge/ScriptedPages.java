package linkshed.internal.pipeline.ingest.merge;

import java.util.BitSet;
import java.util.stream.Collectors;
import linkshed.avro.Page;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.text.Lines;
import org.jspecify.annotations.Nullable;

/** Gives a page that scripts build the text that a browser showed for it. */
final class ScriptedPages {
  /** A page with more text in its HTML is no shell. It also bounds the search for each line. */
  private static final int MAX_SHELL_CHARS = 20_000;

  private ScriptedPages() {}

  /**
   * Null if the HTML has most of the text already. It is then the better source, as its markup
   * shows the menus. Otherwise the new lines follow the HTML's, so that its links keep their
   * places, and what the scripts took away, such as "Loading", becomes furniture.
   */
  static @Nullable PageParts withText(PageParts shell, String rendered) {
    Page page = shell.page();
    String own = page.getText();
    if (own.length() > MAX_SHELL_CHARS) {
      return null;
    }
    String added =
        rendered.lines().filter(line -> !own.contains(line)).collect(Collectors.joining("\n"));
    String shown = withoutBlanks(rendered);
    Lines lines = new Lines(own);
    BitSet furniture = (BitSet) shell.furniture().clone();
    int kept = 0;
    for (int line = 0; line < lines.count(); line++) {
      if (!furniture.get(line) && shown.contains(withoutBlanks(lines.get(line)))) {
        kept += lines.length(line);
      } else {
        furniture.set(line);
      }
    }
    if (added.isEmpty() || 2 * added.length() < kept) {
      return null;
    }
    String text = own.isEmpty() ? added : own + "\n" + added;
    return new PageParts(
        new Page(page.getUrl(), page.getCaptured(), page.getTitle(), text, page.getLinks()),
        own.isEmpty() ? new BitSet() : furniture,
        shell.linkLines(),
        shell.roles());
  }

  /** The browser's text breaks at every tag, where the HTML's breaks only between blocks. */
  private static String withoutBlanks(String text) {
    return text.replace(" ", "").replace("\n", "");
  }
}
