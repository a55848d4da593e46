package linkshed.internal.pipeline.ingest.merge;

import java.util.List;
import linkshed.internal.pipeline.ingest.furniture.PageHashes;

/** The record sets that the read job writes for merging. */
public final class ReadSets {

  public static final String NOTES = "notes";
  public static final String IDENTITIES = "identities";
  public static final String EXCHANGES = "exchanges";
  public static final String REDIRECTS = "redirects";
  public static final String TEXTS = "texts";
  public static final String REFERENCES = "references";
  public static final String VERTICES = "vertices";
  public static final String RECEIPTS = "receipts";

  /** Those that the stage keeps, so that it can merge again when files are added. */
  public static final List<String> KEPT =
      List.of(
          NOTES,
          IDENTITIES,
          EXCHANGES,
          REDIRECTS,
          TEXTS,
          REFERENCES,
          VERTICES,
          RECEIPTS,
          PageHashes.SET);

  /**
   * Written with the final pages: how each differs from the page that was read, the pages that lost
   * to another capture, and when the final ones were captured.
   */
  public static final String ORIGINS = "origins";

  public static final String SPARE_PAGES = "spare-pages";

  public static final String SPANS = "capture-spans";

  /** For a timeline: everything that was read, as {@link Dated} records. */
  public static final String DATED = "dated";

  private ReadSets() {}
}
