package linkshed.internal.pipeline.ingest.merge;

import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.urls.Platforms;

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

  /** A string that is equal for all spellings that may be merged with this name. */
  String group(String name, Platforms platforms) {
    return this == KEEP ? name : platforms.variants().key(name);
  }
}
