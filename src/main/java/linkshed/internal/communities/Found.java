package linkshed.internal.communities;

import linkshed.internal.store.GraphFolder;
import org.apache.hadoop.fs.Path;

/**
 * What a method found.
 *
 * @param folder holds the set {@link #GROUPS}, in rank order
 * @param named the graph that the groups' ids belong to
 * @param undirected the same graph with each link both ways
 */
record Found(Path folder, GraphFolder named, GraphFolder undirected) {
  static final String GROUPS = "groups";
}
