package linkshed.internal.pipeline.ingest.merge;

import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.urls.UrlVariants;

/** Whether the spellings of one page become one node. */
public enum Aliases {
  /** In archives, but not in edge lists. */
  AUTO,
  MERGE,
  KEEP;

  public static final Option<Aliases> OPTION =
      Option.choice(
          "aliases",
          AUTO,
          "Whether spellings of one page become one node; auto merges in archives, and keeps an edge list's names");

  /** What a name has in common with its other spellings. */
  String subject(String name) {
    return this == KEEP ? name : UrlVariants.key(name);
  }
}
