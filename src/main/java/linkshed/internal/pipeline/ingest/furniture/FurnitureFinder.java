package linkshed.internal.pipeline.ingest.furniture;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.BitSet;
import linkshed.avro.Page;
import linkshed.internal.data.pages.LinkRole;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.math.packed.Longs;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.records.PageOutline;
import linkshed.internal.records.RepeatCounts;
import linkshed.internal.text.Lines;

/**
 * Decides which of a page's lines and links are furniture: what markup calls a menu, a sidebar or a
 * footer, and what the site repeats (after Bar-Yossef and Rajagopalan, 2002), which is all that the
 * pages of the 1990s show.
 */
public final class FurnitureFinder {
  /** A line or link on this share of a site's pages is furniture. */
  private static final double COMMON = 0.15;

  /** Prose must stand on this share, since a site may well hold a few versions of one text. */
  private static final double COMMON_PROSE = 0.4;

  private static final int PROSE_CHARS = 200;

  /** Three short lines that stand together on so many pages are the menu of a part of the site. */
  private static final int SECTION_PAGES = 8;

  private static final int LABEL_CHARS = 80;

  private final Long2IntOpenHashMap pages = new Long2IntOpenHashMap();
  private final SmallPrint smallPrint = new SmallPrint();

  /** Takes totals from {@link RepeatCountJob}. One that comes again replaces itself. */
  public void add(RepeatCounts totals) {
    long[] hashes = Longs.unpack(totals.getHashes());
    pages.ensureCapacity(pages.size() + hashes.length);
    VarintReader counts = new VarintReader(totals.getCounts());
    for (long hash : hashes) {
      pages.put(hash, counts.read());
    }
  }

  public PageParts find(Page page, PageOutline outline) {
    Lines text = new Lines(page.getText());
    long[] hashes = Longs.unpack(outline.getLines());
    int sitePages = pages.get((long) outline.getSite());
    BitSet furniture = furnitureLines(text, hashes, BitSet.valueOf(outline.getMarked()), sitePages);
    int[] lines = new int[page.getLinks().size()];
    LinkRole[] roles = new LinkRole[lines.length];
    VarintReader places = new VarintReader(outline.getLinks());
    long[] targets = Longs.unpack(outline.getForeignTargets());
    BitSet foreign = new BitSet();
    for (int link = 0, next = 0; link < lines.length; link++) {
      int place = places.read();
      int line = place / 4;
      boolean repeated =
          furniture.get(line)
              && (line == 0
                  || line == text.count() - 1
                  || furniture.get(line - 1)
                  || furniture.get(line + 1));
      if ((place & PageHashes.FOREIGN) != 0) {
        foreign.set(link);
        repeated |= isCommon(targets[next++], COMMON, sitePages);
      }
      // An image has no line, and was given the next one. A much-cited page is alone among other
      // lines.
      boolean marked =
          (place & PageHashes.IN_LANDMARK) != 0
              && (furniture.get(line) || furniture.get(Math.max(0, line - 1)));
      lines[link] = line;
      roles[link] = repeated || marked ? LinkRole.FURNITURE : LinkRole.CONTENT;
    }
    smallPrint.mark(page.getLinks(), text, lines, foreign, roles);
    return new PageParts(page, furniture, lines, roles);
  }

  private BitSet furnitureLines(Lines text, long[] hashes, BitSet marked, int sitePages) {
    BitSet furniture = new BitSet();
    for (int line = 0; line < hashes.length; line++) {
      boolean prose = text.length(line) > PROSE_CHARS;
      if (marked.get(line)
          ? text.length(line) <= 2 * PROSE_CHARS
          : isCommon(hashes[line], prose ? COMMON_PROSE : COMMON, sitePages)
              || (!prose && text.count() - line <= 3 && SmallPrint.isNotice(text.get(line)))) {
        furniture.set(line);
      }
      if (line > 0
          && line + 1 < hashes.length
          && !marked.get(line)
          && pages.get(PageHashes.run(hashes, line)) >= SECTION_PAGES) {
        for (int part = line - 1; part <= line + 1; part++) {
          if (text.length(part) <= LABEL_CHARS) {
            furniture.set(part);
          }
        }
      }
    }
    return furniture;
  }

  private boolean isCommon(long hash, double share, int sitePages) {
    return pages.get(hash) >= Math.max(RepeatCountJob.MIN_PAGES, share * sitePages);
  }
}
