package linkshed.internal.pipeline.ingest.merge;

/** The record sets that reading writes for merging, beside those of the stage's output. */
public final class ReadSets {

  public static final String NOTES = "notes";
  public static final String IDENTITIES = "identities";
  public static final String EXCHANGES = "exchanges";
  public static final String REFERENCES = "references";
  public static final String VERTICES = "vertices";
  public static final String RECEIPTS = "receipts";

  /** For a timeline: everything that was read, as {@link Dated} records. */
  public static final String DATED = "dated";

  private ReadSets() {}
}
