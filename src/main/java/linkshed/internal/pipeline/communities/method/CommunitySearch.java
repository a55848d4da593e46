package linkshed.internal.pipeline.communities.method;

import linkshed.internal.data.RankOutput;
import linkshed.internal.data.graph.GraphFolder;

/**
 * What a method is asked to search.
 *
 * @param graph directed, with names and at least one link
 * @param ranking the base set, best authority first. Its ids are the graph's, unless that is the
 *     whole graph
 * @param listed the ids of the seed file's pages; none without one
 */
public record CommunitySearch(GraphFolder graph, RankOutput ranking, int[] listed) {}
