package linkshed.internal.tools.explain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.communities.TieWording;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.records.TopicSite;

/** Says why a node is in its community. */
final class CommunityReasons {
  private CommunityReasons() {}

  static List<String> of(OutputFolder folder, String node) throws IOException {
    CommunityCatalogue catalogue = CommunityCatalogue.readIfThere(folder);
    List<String> lines = new ArrayList<>();
    for (int id : catalogue.memberships().of(node)) {
      lines.add("It is in community " + id + ": " + catalogue.get(id).label() + ".");
    }
    Optional<CommunitiesOutput> found = folder.find(CommunitiesOutput.TYPE);
    if (found.isPresent()
        && found.get().facts().find(CommunitiesOutput.GROUPED_SITES).isPresent()) {
      String name = folder.read(GraphOutput.TYPE).nodeMapping().siteOf(node);
      List<TopicSite> sites = new ArrayList<>();
      found
          .get()
          .sites()
          .forEach(
              site -> {
                if (site.getSite().equals(name)) {
                  sites.add(site);
                }
              });
      if (lines.isEmpty()) {
        lines.add(
            "It is in no community, as "
                + (sites.isEmpty() ? "its site is not on the topic." : whyAlone(sites.get(0))));
      } else {
        sites.forEach(site -> lines.addAll(TieWording.reasons(site)));
      }
    }
    return lines;
  }

  private static String whyAlone(TopicSite site) {
    if (!site.getTies().isEmpty()) {
      return "it is below --min-relevance, or its site's group is not listed.";
    }
    return site.getLeaf()
        ? "it is only cited, and its citers are in no one community."
        : "no other site is like it, by links or by text.";
  }
}
