package linkshed.internal.tools.search;

import java.io.IOException;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.index.PageIndex;
import linkshed.internal.text.LanguageAnalyzer;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.uhighlight.LengthGoalBreakIterator;
import org.apache.lucene.search.uhighlight.Passage;
import org.apache.lucene.search.uhighlight.PassageFormatter;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.search.uhighlight.WholeBreakIterator;

/** The stretch of a text that best shows a query, and where the query's words are in it. */
public record Snippet(String text, List<Mark> marks) {
  private static final int CHARS = 220;

  /** The share of the snippet that comes before its first match. */
  private static final float LEAD = 0.25f;

  /** From one char offset up to another. */
  public record Mark(int start, int end) {}

  /** The query's terms are those of the field. A text without them gives its start. */
  static Snippet of(String text, String field, Query query, LanguageAnalyzer language)
      throws IOException {
    return highlight(
        text,
        field,
        query,
        language,
        () ->
            text.length() <= CHARS
                ? new WholeBreakIterator()
                : LengthGoalBreakIterator.createClosestToLength(
                    BreakIterator.getLineInstance(Locale.ROOT), CHARS, LEAD),
        passage -> of(passage, text));
  }

  /** All of a page's text, with its line breaks. */
  public static Snippet whole(String text, IndexQuery query, String language) throws IOException {
    return highlight(
        text,
        PageIndex.TEXT,
        query.anyIn(PageIndex.TEXT),
        LanguageAnalyzer.of(language),
        WholeBreakIterator::new,
        passage -> new Snippet(text, marks(passage, 0, text.length())));
  }

  private static Snippet highlight(
      String text,
      String field,
      Query query,
      LanguageAnalyzer language,
      Supplier<BreakIterator> breaks,
      Function<Passage, Snippet> format)
      throws IOException {
    if (text.isEmpty()) {
      return new Snippet("", List.of());
    }
    UnifiedHighlighter highlighter =
        UnifiedHighlighter.builderWithoutSearcher(language)
            .withMaxLength(text.length() + 1)
            .withMaxNoHighlightPassages(1)
            .withBreakIterator(breaks)
            .withFormatter(
                new PassageFormatter() {
                  @Override
                  public Snippet format(Passage[] passages, String content) {
                    return format.apply(passages[0]);
                  }
                })
            .build();
    return (Snippet) highlighter.highlightWithoutSearcher(field, query, text, 1);
  }

  private static Snippet of(Passage passage, String text) {
    int start = passage.getStartOffset();
    // A break may fall inside a pair of Chinese characters.
    int end =
        Arrays.stream(passage.getMatchEnds(), 0, passage.getNumMatches())
            .reduce(passage.getEndOffset(), Math::max);
    // A text with nowhere to break is one long passage.
    if (end - start > 2 * CHARS) {
      start =
          wholeChar(
              text,
              passage.getNumMatches() == 0
                  ? start
                  : Math.max(start, passage.getMatchStarts()[0] - (int) (LEAD * CHARS)));
      end = wholeChar(text, Math.min(end, start + CHARS));
    }
    String lead = start > 0 ? "…" : "";
    String shown = text.substring(start, end).replace('\n', ' ').stripTrailing();
    return new Snippet(
        lead + shown + (end < text.length() ? "…" : ""),
        marks(passage, lead.length() - start, start + shown.length()));
  }

  /** The matches up to an offset, each moved by a shift. Those that touch are joined. */
  private static List<Mark> marks(Passage passage, int shift, int end) {
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < passage.getNumMatches(); i++) {
      Mark mark =
          new Mark(
              passage.getMatchStarts()[i] + shift,
              Math.min(passage.getMatchEnds()[i], end) + shift);
      int last = marks.size() - 1;
      if (last >= 0 && marks.get(last).end >= mark.start) {
        marks.set(last, new Mark(marks.get(last).start, Math.max(mark.end, marks.get(last).end)));
      } else if (mark.start < mark.end) {
        marks.add(mark);
      }
    }
    return marks;
  }

  private static int wholeChar(String text, int place) {
    return place < text.length() && Character.isLowSurrogate(text.charAt(place))
        ? place + 1
        : place;
  }
}
