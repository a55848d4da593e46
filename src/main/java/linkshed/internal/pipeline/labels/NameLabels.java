package linkshed.internal.pipeline.labels;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import linkshed.avro.MemberSample;
import linkshed.internal.data.LabelsOutput;
import linkshed.internal.text.LanguageDetector;

/** Labels a community without text by its best-connected member and the words of members' names. */
final class NameLabels {
  private static final Pattern NO_LETTERS = Pattern.compile("%\\p{XDigit}{2}|[^\\p{L}\\p{M}]+");
  private static final Pattern URL_TRIMMINGS = Pattern.compile("(?i)^https?://(www\\.)?|/$");
  private static final double LEAST_SHARE = 0.15;
  private static final int MAX_NAME = 60;

  private final MemberSamples samples;
  private final DistinctiveWords words;

  NameLabels(MemberSamples samples, String query) throws IOException {
    this.samples = samples;
    words = new DistinctiveWords(query);
    for (String node : samples.nodes()) {
      words.add(
          node,
          List.of(),
          List.of(
              new DistinctiveWords.Passage(
                  NO_LETTERS.matcher(node).replaceAll(" "), LanguageDetector.UNKNOWN)));
    }
  }

  String label(MemberSample sample) {
    String centre = URL_TRIMMINGS.matcher(samples.centre(sample.getCommunity())).replaceAll("");
    if (centre.codePointCount(0, centre.length()) > MAX_NAME) {
      centre = centre.substring(0, centre.offsetByCodePoints(0, MAX_NAME - 1)) + "…";
    }
    String shared = sample.getNodes().size() > 1 ? words.label(sample.getNodes(), LEAST_SHARE) : "";
    return LabelsOutput.AROUND + centre + (shared.isEmpty() ? "" : " (" + shared + ")");
  }
}
