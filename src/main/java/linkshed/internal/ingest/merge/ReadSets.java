package linkshed.internal.ingest.merge;

import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.internal.store.Batches;

/** The record sets that reading writes, beside {@link Batches#SET}, and merging takes. */
public final class ReadSets {
  public static final String PAGES = "pages";
  public static final String NOTES = "notes";
  public static final String VERTICES = "vertices";
  public static final String RECEIPTS = "receipts";

  private ReadSets() {}

  /** A page is a node even without links. */
  public static void addLinks(Page page, Batches batch) {
    int source = batch.node(page.getUrl());
    for (Outlink link : page.getLinks()) {
      batch.link(source, batch.node(link.getTarget()), 1);
    }
  }
}
