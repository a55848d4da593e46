package linkshed.internal.pipeline.communities.method;

import linkshed.avro.Group;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;

/**
 * What a method found.
 *
 * @param groups in rank order
 * @param named the graph that the groups' ids belong to
 * @param undirected the same graph with each link both ways
 */
public record FoundGroups(RecordSet<Group> groups, GraphFolder named, GraphFolder undirected) {
  public static final String GROUPS = "groups";

  /** From a job that wrote the set {@link #GROUPS}. */
  public static FoundGroups of(JobOutput job, GraphFolder named, GraphFolder undirected) {
    return new FoundGroups(job.set(GROUPS, Group.class), named, undirected);
  }
}
