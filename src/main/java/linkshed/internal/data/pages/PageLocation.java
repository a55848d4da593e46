package linkshed.internal.data.pages;

import linkshed.internal.engine.job.RecordPosition;

/**
 * Where a page is stored.
 *
 * @param file its file's number among those of {@link StoredPages}
 */
public record PageLocation(int file, RecordPosition position) {}
