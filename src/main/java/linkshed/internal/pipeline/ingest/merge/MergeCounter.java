package linkshed.internal.pipeline.ingest.merge;

/** The counters that decide which jobs are needed, and how many reducers each has. */
public enum MergeCounter {
  TASKS,
  NOTES,
  REVISITS,
  OTHER_METHODS,
  REDIRECTS,
  TEXTS,
  /** Rendered texts that were passed on to a redirect's target. */
  FORWARDED_TEXTS,
  /** Thin captures that replaced a fuller one, and would not if their wording were common. */
  DOUBTFUL_CAPTURES,
  DOUBTS,
  MIRRORS,
  VERTICES,
  VERDICTS,
  ALIASES,
  MERGEABLE_NAMES,
  MIRRORED_NAMES,
  MERGED_CAPTURES,
  MERGED_SPELLINGS,
  FURNITURE_LINKS,
  GENERATED_LINKS,
  UNSETTLED,
  REPLACEMENTS,

  /** Pages of an earlier ingest that came out as before. */
  CARRIED_PAGES,

  PAGES,
  LINKS
}
