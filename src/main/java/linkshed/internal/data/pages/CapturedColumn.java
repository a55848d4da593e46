package linkshed.internal.data.pages;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.stream.Stream;
import linkshed.avro.Page;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.formats.tables.Table;
import linkshed.internal.records.CapturedUrl;

/**
 * The tables' column that tells captured nodes from those only linked to. An input without pages
 * has no such column. It takes about 16 bytes for each captured node.
 */
public final class CapturedColumn {
  public static final String NAME = "captured";

  private final LongOpenHashSet nodes = new LongOpenHashSet();
  private final boolean applies;

  private CapturedColumn(boolean applies) {
    this.applies = applies;
  }

  public static CapturedColumn read(RecordSet<CapturedUrl> captures, NodeMapping nodeMapping)
      throws IOException {
    return new CapturedColumn(!captures.isEmpty()).with(captures, nodeMapping);
  }

  /** Knows only some of a crawl's pages, which may be none. */
  public static CapturedColumn among(RecordSet<Page> pages, NodeMapping nodeMapping)
      throws IOException {
    return new CapturedColumn(true)
        .with(pages.sibling(pages.name(), CapturedUrl.class), nodeMapping);
  }

  private CapturedColumn with(RecordSet<CapturedUrl> captures, NodeMapping nodeMapping)
      throws IOException {
    captures.forEach(page -> nodes.add(NodeKey.of(nodeMapping.nodeOf(page.getUrl()))));
    return this;
  }

  public boolean applies() {
    return applies;
  }

  /** Above the level of pages, whether any of the node's pages was captured. */
  public boolean has(String node) {
    return nodes.contains(NodeKey.of(node));
  }

  public String[] after(String... columns) {
    return applies
        ? Stream.concat(Stream.of(columns), Stream.of(NAME)).toArray(String[]::new)
        : columns;
  }

  public Table addTo(Table row, String node) {
    return applies ? row.text(String.valueOf(has(node))) : row;
  }
}
