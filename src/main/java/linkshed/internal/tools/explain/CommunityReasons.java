package linkshed.internal.tools.explain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.engine.stage.OutputFolder;

/** Says why a node is in its community. */
final class CommunityReasons {
  private CommunityReasons() {}

  static List<String> of(OutputFolder folder, String node) throws IOException {
    CommunityCatalogue catalogue = CommunityCatalogue.readIfThere(folder);
    List<String> lines = new ArrayList<>();
    for (int id : catalogue.memberships().of(node)) {
      lines.add("It is in community " + id + ": " + catalogue.get(id).label() + ".");
    }
    return lines;
  }
}
