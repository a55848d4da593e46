package linkshed.internal.pipeline.ingest.furniture;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.ByteBuffer;
import java.util.BitSet;
import linkshed.avro.Page;
import linkshed.internal.formats.input.PageMarkup;
import linkshed.internal.formats.input.Zone;
import linkshed.internal.formats.urls.Sites;
import linkshed.internal.math.packed.Longs;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.math.relevance.MinHash;
import linkshed.internal.records.PageOutline;

/**
 * Hashes a page. The hashes of its lines and its links to other hosts are counted to find
 * furniture. Those of its words go into a MinHash sketch, to find near-duplicates.
 */
public final class PageHashes {
  public static final String SET = "outlines";

  static final int MARKED = 1;
  static final int FOREIGN = 2;
  private static final long ODD = 0x9e3779b97f4a7c15L;

  private PageHashes() {}

  /**
   * Adds the page's words and foreign links, but for those that markup sets apart, to the sketch.
   */
  public static PageOutline of(Page page, PageMarkup markup, Sites sites, MinHash sketch) {
    long site = hash(0, sites.of(page.getUrl()));
    String origin = page.getUrl().substring(0, page.getUrl().indexOf('/', "https://".length()) + 1);
    VarintWriter links = new VarintWriter();
    LongArrayList targets = new LongArrayList();
    BitSet marginLinks = new BitSet();
    BitSet codeLinks = new BitSet();
    for (int i = 0; i < page.getLinks().size(); i++) {
      String target = page.getLinks().get(i).getTarget();
      PageMarkup.LinkPlace place = markup.links().get(i);
      boolean foreign = !target.startsWith(origin);
      links.write(
          4 * place.line() + (place.zone() == Zone.MARKED ? MARKED : 0) + (foreign ? FOREIGN : 0));
      marginLinks.set(i, place.zone() == Zone.MARGIN);
      codeLinks.set(i, place.zone() == Zone.CODE);
      if (foreign) {
        targets.add(hash(~site, target));
        if (place.zone() != Zone.MARKED) {
          sketch.add(target.hashCode());
        }
      }
    }
    return new PageOutline(
        site,
        Longs.pack(lines(page.getText(), site, markup.zones().marked(), sketch)),
        ByteBuffer.wrap(markup.zones().marked().toByteArray()),
        links.toBuffer(),
        Longs.pack(targets),
        ByteBuffer.wrap(markup.zones().margin().toByteArray()),
        ByteBuffer.wrap(marginLinks.toByteArray()),
        markup.language(),
        ByteBuffer.wrap(codeLinks.toByteArray()));
  }

  /** The hash of a shingle of three consecutive lines. */
  static long shingle(long[] lines, int middle) {
    return HashCommon.murmurHash3(
        (lines[middle - 1] * ODD + lines[middle]) * ODD + lines[middle + 1]);
  }

  private static LongArrayList lines(String text, long site, BitSet marked, MinHash sketch) {
    LongArrayList lines = new LongArrayList();
    char[] chars = text.toCharArray();
    long line = site;
    long word = 0;
    boolean content = !marked.get(0);
    for (int at = 0; at <= chars.length; at++) {
      char c = at < chars.length ? chars[at] : '\n';
      if (c > ' ') {
        word = (word + c) * ODD;
        continue;
      }
      line = Long.rotateLeft(line, 27) * ODD + word;
      if (content && word != 0) {
        sketch.add(word);
      }
      word = 0;
      if (c == '\n') {
        lines.add(HashCommon.murmurHash3(line));
        line = site;
        content = !marked.get(lines.size());
      }
    }
    return lines;
  }

  private static long hash(long salt, String text) {
    long hash = salt;
    for (int at = 0; at < text.length(); at++) {
      hash = (hash + text.charAt(at)) * ODD;
    }
    return HashCommon.murmurHash3(hash);
  }
}
