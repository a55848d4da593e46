package linkshed.internal.pipeline.ingest.merge;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Map;
import linkshed.avro.LinkBatch;
import linkshed.internal.formats.input.LinkBatchBuilder;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.records.PageOrigin;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the link batches of an earlier ingest's task, a stored page at a time. It tells
 * where a page's links led without reading the page.
 */
final class EarlierLinks {
  private final Iterator<LinkBatch> batches;

  /** Today's final target of each alias. */
  private final Map<String, String> redirects;

  private String[] names = new String[0];
  private int[] targets = new int[0];
  private BitSet discounted = new BitSet();

  /** The names that have become aliases. */
  private final BitSet redirected = new BitSet();

  /** Each name's number in the batch that is being built; -1 until it is there. */
  private int[] numbers = new int[0];

  private @Nullable LinkBatchBuilder numberedIn;

  // The present page's links, counted from the start of the batch.
  private int from;
  private int count;
  private long skipped;

  EarlierLinks(Iterator<LinkBatch> batches, Map<String, String> redirects) {
    this.batches = batches;
    this.redirects = redirects;
  }

  /** Passes over the links of a page, without reading anything yet. */
  void skip(int links) {
    skipped += links;
  }

  /** Moves to the next page, which has so many links. A batch never ends within a page. */
  void advance(int links) {
    long first = from + count + skipped;
    while (first + links > targets.length) {
      first -= targets.length;
      load(batches.next());
    }
    from = (int) first;
    count = links;
    skipped = 0;
  }

  private void load(LinkBatch batch) {
    VarintReader in = new VarintReader(batch.getNames());
    names = new String[batch.getNameCount()];
    redirected.clear();
    for (int name = 0; name < names.length; name++) {
      names[name] = in.readString();
      redirected.set(name, redirects.containsKey(names[name]));
    }
    in = new VarintReader(batch.getLinks());
    targets = new int[batch.getLinkCount()];
    for (int link = 0; link < targets.length; link++) {
      in.read();
      targets[link] = in.read();
      in.read();
    }
    discounted = in.hasRemaining() ? BitSet.valueOf(in.readBytes()) : new BitSet();
    numberedIn = null;
  }

  /** Whether each of the page's links still leads where it did. */
  boolean areUnchanged(PageOrigin origin) {
    for (int link = 0, replaced = 0; link < count; link++) {
      int name = targets[from + link];
      boolean wasAlias =
          replaced < origin.getLinks().size() && origin.getLinks().get(replaced) == link;
      if (wasAlias
          ? !names[name].equals(redirects.get(origin.getTargets().get(replaced++)))
          : redirected.get(name)) {
        return false;
      }
    }
    return true;
  }

  @SuppressWarnings("ReferenceEquality") // The numbers hold in one builder.
  void copyTo(LinkBatchBuilder batch, int source) {
    if (batch != numberedIn) {
      numberedIn = batch;
      numbers = new int[names.length];
      Arrays.fill(numbers, -1);
    }
    for (int link = from; link < from + count; link++) {
      int name = targets[link];
      if (numbers[name] < 0) {
        numbers[name] = batch.node(names[name]);
      }
      batch.link(source, numbers[name], 1);
      if (discounted.get(link)) {
        batch.discountLast();
      }
    }
  }
}
