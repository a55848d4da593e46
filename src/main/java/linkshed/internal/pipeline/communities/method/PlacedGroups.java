package linkshed.internal.pipeline.communities.method;

import java.io.IOException;
import java.util.Comparator;
import java.util.Iterator;
import linkshed.avro.Group;
import linkshed.avro.RejectedSeed;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.records.PlacedGroup;

/** Writes the groups that divide a base set, in the order of their best authorities. */
public final class PlacedGroups {
  public static final Comparator<PlacedGroup> IN_RANK_ORDER =
      Comparator.comparingInt(PlacedGroup::getPlace);

  /** The set of the seeds that gave no community. */
  public static final String REJECTED = "rejected";

  public enum Count {
    GROUPS
  }

  private PlacedGroups() {}

  /**
   * Links pull portals and link farms into a base set, so a group with no relevant page is left
   * out, unless none has one.
   */
  public static void write(TaskOutput out, Iterator<PlacedGroup> inRankOrder, boolean anyRelevant)
      throws IOException {
    while (inRankOrder.hasNext()) {
      PlacedGroup group = inRankOrder.next();
      out.count(Count.GROUPS, 1);
      if (group.getRelevant() || !anyRelevant) {
        out.emit(FoundGroups.GROUPS, new Group(group.getMembers(), group.getSeeds(), null));
      } else {
        String reason =
            "its group of "
                + Terminal.count(group.getMembers().size(), "page")
                + " is off topic, with none at --min-relevance";
        out.emit(REJECTED, new RejectedSeed(group.getSeeds().get(0), reason));
      }
    }
  }
}
