package linkshed.internal.formats.edges;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whether a graph is directed, as SNAP's and KONECT's header comments state. */
enum Direction {
  UNSTATED,
  DIRECTED,
  UNDIRECTED,
  /** Undirected, and each column numbers its own nodes. */
  BIPARTITE;

  private static final Pattern KONECT = Pattern.compile("%\\s*(sym|asym|bip)(\\s+\\w+)?\\s*");
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?i)[#%\\s\"]+(?:(?:this is )?an? |(?:graph |network )?(?:type|format):\\s*)?(?:(?:un)?weighted,? )?(directed|undirected|bipartite)\\b(?![\\s\"]*[:=]\\s*(?:no|false|0)).*");

  static Direction of(List<String> comments) {
    Direction found = UNSTATED;
    for (String comment : comments) {
      Matcher words = KONECT.matcher(comment);
      if (words.matches() || words.usePattern(STATEMENT).matches()) {
        String word = words.group(1).toLowerCase(Locale.ROOT);
        if (word.startsWith("bip")
            || comment.toLowerCase(Locale.ROOT).contains("directed bipartite")) {
          return BIPARTITE;
        }
        found =
            found != UNSTATED
                ? found
                : word.equals("sym") || word.equals("undirected") ? UNDIRECTED : DIRECTED;
      }
    }
    return found;
  }

  static boolean isKonect(List<String> comments) {
    return comments.stream().anyMatch(comment -> KONECT.matcher(comment).matches());
  }

  boolean goesBothWays() {
    return this == UNDIRECTED || this == BIPARTITE;
  }
}
