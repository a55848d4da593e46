package linkshed.internal.tools.generate;

import java.util.SplittableRandom;
import linkshed.internal.math.planted.PlantedGraph;

/** A generated page's HTML, in made-up words. Each community has words of its own. */
final class PageText {
  private static final String CONSONANTS = "bdfgklmnprtvz";
  private static final String VOWELS = "aiou";
  private static final int TOPIC_WORDS = 16;
  private static final int COMMON_WORDS = 2000;
  private static final double TOPICAL_SHARE = 0.25;

  private PageText() {}

  /** A community's words, most frequent first. The first is its query. */
  static String topicWord(int community, int rank) {
    return word(COMMON_WORDS + (long) community * TOPIC_WORDS + rank);
  }

  static String html(GeneratorSettings settings, PlantedGraph graph, int node, int[] targets) {
    SplittableRandom random = graph.random(node, 2);
    int[] own = graph.communitiesOf(node);
    StringBuilder html =
        new StringBuilder("<!doctype html>\n<title>")
            .append(topicWord(own[0], 0))
            .append(' ')
            .append(word(zipf(COMMON_WORDS, random)))
            .append("</title>\n<p>");
    for (int i = 0; i < settings.words(); i++) {
      boolean topical = random.nextDouble() < TOPICAL_SHARE;
      html.append(
              topical
                  ? topicWord(own[random.nextInt(own.length)], zipf(TOPIC_WORDS, random))
                  : word(zipf(COMMON_WORDS, random)))
          .append(' ');
    }
    html.append("\n<ul>\n");
    for (int target : targets) {
      String anchor = topicWord(graph.communities().blockOf(target), zipf(TOPIC_WORDS, random));
      html.append("<li><a href=\"")
          .append(settings.name(graph, target))
          .append("\">")
          .append(anchor)
          .append("</a>\n");
    }
    return html.append("</ul>\n").toString();
  }

  private static int zipf(int count, SplittableRandom random) {
    return (int) Math.pow(count + 1, random.nextDouble()) - 1;
  }

  private static String word(long number) {
    int syllables = CONSONANTS.length() * VOWELS.length();
    StringBuilder word = new StringBuilder();
    for (long rest = number + syllables; rest > 0; rest /= syllables) {
      int syllable = (int) (rest % syllables);
      word.append(CONSONANTS.charAt(syllable / VOWELS.length()))
          .append(VOWELS.charAt(syllable % VOWELS.length()));
    }
    return word.toString();
  }
}
