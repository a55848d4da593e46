package linkshed.internal.pipeline.ingest.merge;

/** The record sets that the read job writes for merging, and that the stage does not keep. */
public final class ReadSets {

  public static final String NOTES = "notes";
  public static final String IDENTITIES = "identities";
  public static final String EXCHANGES = "exchanges";
  public static final String REDIRECTS = "redirects";
  public static final String TEXTS = "texts";
  public static final String REFERENCES = "references";
  public static final String VERTICES = "vertices";
  public static final String RECEIPTS = "receipts";

  /** For a timeline: everything that was read, as {@link Dated} records. */
  public static final String DATED = "dated";

  private ReadSets() {}
}
