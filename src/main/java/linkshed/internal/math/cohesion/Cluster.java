package linkshed.internal.math.cohesion;

/** A candidate community: its ascending nodes and its integrated cohesion. */
public record Cluster(int[] members, double strength) {}
