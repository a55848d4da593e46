package linkshed.internal.formats.input;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import linkshed.avro.LinkBatch;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.math.packed.VarintWriter;

/** Builds one {@link LinkBatch}. */
public final class LinkBatchBuilder {

  private static final int MAX_LINKS = 1 << 21;
  private static final int MAX_NAMES = 1 << 19;
  private static final int MAX_NAME_BYTES = 16 << 20;
  private static final int RECENT_NAMES = 2048;

  private final NameTable names = new NameTable();
  private final VarintWriter links = new VarintWriter();
  private final BitSet discounted = new BitSet();
  private final Map<String, Integer> recent = new HashMap<>();
  private int linkCount;

  /** Adds a node, which need not have links, and gives its number in this batch. */
  public int node(String name) {
    return names.add(name);
  }

  /** As {@link #node(String)}, with a cache for names that recur, as a menu's targets do. */
  public int target(String name) {
    Integer number = recent.get(name);
    if (number == null) {
      if (recent.size() == RECENT_NAMES) {
        recent.clear();
      }
      number = names.add(name);
      recent.put(name, number);
    }
    return number;
  }

  /** As {@link #node(String)}, from valid UTF-8. */
  public int node(byte[] utf8, int start, int length) {
    return names.add(utf8, start, length);
  }

  /** Self-links and duplicates are allowed: the graph stage counts and removes them. */
  public void link(int source, int target, int count) {
    links.write(source);
    links.write(target);
    links.write(count);
    linkCount++;
  }

  /** Marks the last link added as one that does not count as a vote. */
  public void discountLast() {
    discounted.set(linkCount - 1);
  }

  public boolean isEmpty() {
    return names.size() == 0;
  }

  /** Whether to write this batch and start another. */
  public boolean isFull() {
    return linkCount >= MAX_LINKS
        || names.size() >= MAX_NAMES
        || names.byteCount() >= MAX_NAME_BYTES;
  }

  public LinkBatch build() {
    VarintWriter packed = new VarintWriter();
    for (int id = 0; id < names.size(); id++) {
      names.writeName(id, packed);
    }
    if (!discounted.isEmpty()) {
      byte[] bits = discounted.toByteArray();
      links.write(bits, 0, bits.length);
    }
    return new LinkBatch(names.size(), packed.toBuffer(), linkCount, links.toBuffer());
  }
}
