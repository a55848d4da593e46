package linkshed.internal.data.index;

import com.ibm.icu.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.internal.text.Lines;

/** A page that was found in the index. */
public final class IndexedPage {
  /** About a dozen words on each side of an anchor speak of its target. */
  private static final int CONTEXT_CHARS = 90;

  /** The most that is shown on each side of an anchor. */
  private static final int SENTENCE_CHARS = 300;

  private final Page page;
  private final PageEntry entry;
  private final Lines lines;
  private final String text;

  IndexedPage(Page page, PageEntry entry) {
    this.page = page;
    this.entry = entry;
    lines = new Lines(page.getText());
    text = lines.without(entry.furniture());
  }

  public String url() {
    return page.getUrl();
  }

  /** Milliseconds since 1970. */
  public long captured() {
    return page.getCaptured();
  }

  public String language() {
    return entry.language();
  }

  public String title() {
    return page.getTitle();
  }

  /** Without furniture. */
  public String text() {
    return text;
  }

  public List<IndexedLink> links() {
    int[] starts = new int[lines.count()];
    for (int line = 1; line < starts.length; line++) {
      starts[line] =
          starts[line - 1] + (entry.furniture().get(line - 1) ? 0 : lines.length(line - 1) + 1);
    }
    List<IndexedLink> links = new ArrayList<>();
    String line = "";
    for (int i = 0, from = 0; i < page.getLinks().size(); i++) {
      Outlink link = page.getLinks().get(i);
      int number = entry.line(i);
      if (i == 0 || number != entry.line(i - 1)) {
        line = entry.furniture().get(number) ? "" : lines.get(number);
        from = 0;
      }
      int at = entry.isVote(i) && !line.isEmpty() ? line.indexOf(link.getAnchor(), from) : -1;
      int start = 0;
      int end = 0;
      if (at >= 0) {
        from = at + link.getAnchor().length();
        start = starts[number] + wordStart(line, at - CONTEXT_CHARS, at);
        end = starts[number] + wordEnd(line, from + CONTEXT_CHARS, from);
      }
      links.add(
          new IndexedLink(
              link.getTarget(), link.getAnchor(), entry.isVote(i), entry.isForeign(i), start, end));
    }
    return links;
  }

  public List<IndexedLink> votes() {
    return links().stream().filter(IndexedLink::vote).toList();
  }

  /** The link's anchor with the words on either side, as far as its line goes. */
  public String around(IndexedLink link) {
    return text.substring(link.start(), link.end());
  }

  /** The sentence that the link stands in; empty for furniture. A very long one is cut. */
  public String sentence(IndexedLink link) {
    if (link.start() == link.end()) {
      return "";
    }
    int anchor = link.start() + Math.max(0, around(link).indexOf(link.anchor()));
    int after = Math.min(link.end(), anchor + link.anchor().length());
    int lineEnd = text.indexOf('\n', after);
    int from = Math.max(text.lastIndexOf('\n', anchor) + 1, anchor - SENTENCE_CHARS);
    String near =
        text.substring(
            from, Math.min(lineEnd < 0 ? text.length() : lineEnd, after + SENTENCE_CHARS));
    BreakIterator sentences = BreakIterator.getSentenceInstance(Locale.ROOT);
    sentences.setText(near);
    int start = anchor - from >= near.length() ? 0 : sentences.preceding(anchor - from + 1);
    int end =
        after - from >= near.length()
            ? near.length()
            : sentences.following(Math.max(0, after - from - 1));
    return near.substring(start, end).strip();
  }

  /**
   * Cuts at a space, since half a word could match another. Chinese has no spaces, and is cut
   * anywhere.
   */
  private static int wordStart(String text, int wanted, int latest) {
    int space = wanted <= 0 ? -1 : text.indexOf(' ', wanted);
    return space >= 0 && space < latest ? space : Math.max(0, wanted);
  }

  private static int wordEnd(String text, int wanted, int earliest) {
    int space = wanted >= text.length() ? -1 : text.lastIndexOf(' ', wanted);
    return space >= earliest ? space : Math.min(text.length(), wanted);
  }
}
