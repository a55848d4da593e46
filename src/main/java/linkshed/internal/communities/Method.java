package linkshed.internal.communities;

/** The ways to find communities. */
enum Method {
  FLOW,
  PH_MAXFLOW,
  FLAKE,
  CRIC,
  NONE
}
