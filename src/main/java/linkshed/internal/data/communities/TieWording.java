package linkshed.internal.data.communities;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import linkshed.internal.records.SiteTie;
import linkshed.internal.records.TopicSite;

/** Says in a sentence why a site is in its community. */
public final class TieWording {
  private TieWording() {}

  /** One for each of its closest ties; none for a site that is in no community. */
  public static List<String> reasons(TopicSite site) {
    if (site.getLeaf() && !site.getTies().isEmpty()) {
      return List.of(
          "It is only cited, and most of its citers are in this community: "
              + site.getTies().stream().map(SiteTie::getSite).collect(Collectors.joining(", "))
              + ".");
    }
    return site.getTies().stream().map(TieWording::reason).toList();
  }

  private static String reason(SiteTie tie) {
    List<String> grounds = new ArrayList<>();
    if (!tie.getWords().isEmpty()) {
      grounds.add("both write of " + String.join(", ", tie.getWords()));
    }
    if (tie.getDirect()) {
      grounds.add("one cites the other");
    }
    if (!tie.getBothCite().isEmpty()) {
      grounds.add("both cite " + String.join(", ", tie.getBothCite()));
    }
    return String.format(
        Locale.ROOT,
        "Like %s (%.0f%% by links): %s.",
        tie.getSite(),
        100 * tie.getLinkShare(),
        grounds.isEmpty() ? "the same sites cite both" : String.join("; ", grounds));
  }
}
