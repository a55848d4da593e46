package linkshed.internal.ingest.merge;

/** The counters that decide which jobs are needed, and how many reducers each has. */
public enum Found {
  TASKS,
  NOTES,
  REVISITS,
  VERTICES,
  VERDICTS,
  REDIRECTS,
  UNSETTLED,
  REPLACEMENTS,
  PAGES,
  LINKS
}
