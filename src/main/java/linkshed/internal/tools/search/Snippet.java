package linkshed.internal.tools.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/** The passage of a text that has most of a query's terms, and the spans to highlight in it. */
public record Snippet(String text, List<Mark> marks) {
  private static final int LENGTH_CHARS = 220;

  /** Context before the first match. */
  private static final int LEAD_CHARS = 50;

  /** How far an end may move to fall between words. */
  private static final int SLACK_CHARS = 15;

  private static final int MAX_MATCHES = 2000;

  /** Char offsets; the end is exclusive. */
  public record Mark(int start, int end) {}

  private record Match(String term, int start, int end) {}

  static Snippet of(String text, Set<String> terms, Analyzer analyzer) throws IOException {
    List<Match> matches = matches(text, terms, analyzer);
    int from =
        Math.max(0, Math.min(bestWindow(matches) - LEAD_CHARS, text.length() - LENGTH_CHARS));
    int start = from == 0 ? 0 : wordBoundary(text, from);
    int end =
        start + LENGTH_CHARS + SLACK_CHARS >= text.length()
            ? text.length()
            : wordBoundary(text, start + LENGTH_CHARS);
    String ellipsis = start > 0 ? "…" : "";
    int shift = ellipsis.length() - start;
    List<Mark> marks = new ArrayList<>();
    for (Match match : matches) {
      if (match.start < start || match.end > end) {
        continue;
      }
      Mark mark = new Mark(match.start + shift, match.end + shift);
      int last = marks.size() - 1;
      if (last >= 0 && marks.get(last).end >= mark.start) {
        marks.set(last, new Mark(marks.get(last).start, Math.max(mark.end, marks.get(last).end)));
      } else {
        marks.add(mark);
      }
    }
    String shown = text.substring(start, end).replace('\n', ' ').stripTrailing();
    return new Snippet(ellipsis + shown + (end < text.length() ? "…" : ""), marks);
  }

  private static List<Match> matches(String text, Set<String> terms, Analyzer analyzer)
      throws IOException {
    List<Match> matches = new ArrayList<>();
    try (TokenStream tokens = analyzer.tokenStream("", text)) {
      CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
      OffsetAttribute offset = tokens.addAttribute(OffsetAttribute.class);
      tokens.reset();
      while (matches.size() < MAX_MATCHES && tokens.incrementToken()) {
        if (terms.contains(term.toString())) {
          matches.add(new Match(term.toString(), offset.startOffset(), offset.endOffset()));
        }
      }
      tokens.end();
    }
    return matches;
  }

  /** Where the first window with the most distinct terms starts. */
  private static int bestWindow(List<Match> matches) {
    int best = 0;
    int most = 0;
    for (int i = 0; i < matches.size(); i++) {
      int start = matches.get(i).start;
      Set<String> seen = new HashSet<>();
      for (int k = i;
          k < matches.size() && matches.get(k).end <= start + LENGTH_CHARS - LEAD_CHARS;
          k++) {
        seen.add(matches.get(k).term);
      }
      if (seen.size() > most) {
        most = seen.size();
        best = start;
      }
    }
    return best;
  }

  /** The start of the next word, or the offset itself if no space is near, as in Chinese. */
  private static int wordBoundary(String text, int offset) {
    for (int i = offset; i < Math.min(offset + SLACK_CHARS, text.length()); i++) {
      if (Character.isWhitespace(text.charAt(i - 1))) {
        return i;
      }
    }
    return Character.isLowSurrogate(text.charAt(offset)) ? offset + 1 : offset;
  }
}
