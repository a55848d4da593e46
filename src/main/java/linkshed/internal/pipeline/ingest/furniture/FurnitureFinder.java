package linkshed.internal.pipeline.ingest.furniture;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.BitSet;
import java.util.regex.Pattern;
import linkshed.avro.Page;
import linkshed.internal.data.pages.LinkRole;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.math.packed.Longs;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.records.PageOutline;
import linkshed.internal.records.RepeatCounts;
import linkshed.internal.text.Lines;

/**
 * Detects boilerplate, which users know as furniture, among a page's lines and links. It joins two
 * signs: what the page alone puts outside its main text, and repetition across the site (after
 * Bar-Yossef and Rajagopalan, 2002).
 */
public final class FurnitureFinder {
  /** A line or link on this share of a site's pages is furniture. */
  private static final double COMMON = 0.15;

  /** A long line needs this larger share, since a site may hold a few versions of one text. */
  private static final double COMMON_PROSE = 0.4;

  private static final int PROSE_CHARS = 200;

  /** Three consecutive short lines that recur on this many pages are a section's menu. */
  private static final int SECTION_PAGES = 8;

  private static final int LABEL_CHARS = 80;

  /** With so many pages, a site's repeats show its template better than density does. */
  private static final int WELL_KNOWN_PAGES = 10;

  /** On such a site, density may not take away more than this share of a page's own text. */
  private static final double MOST_IN_MARGIN = 0.3;

  private static final Pattern NOTICE =
      Pattern.compile("(?iu)©|\\bcopyright (\\(c\\) ?)?\\d{4}|all rights reserved|版权所有");

  /** The number of pages on which each repeated hash occurs. */
  private final Long2IntOpenHashMap pageCounts = new Long2IntOpenHashMap();

  private final Endorsements endorsements;

  public FurnitureFinder(Platforms platforms) {
    endorsements = new Endorsements(platforms);
  }

  /**
   * Takes totals from {@link RepeatCountJob}. A hash may come more than once, with the same total.
   */
  public void add(RepeatCounts totals) {
    long[] hashes = Longs.unpack(totals.getHashes());
    pageCounts.ensureCapacity(pageCounts.size() + hashes.length);
    VarintReader counts = new VarintReader(totals.getCounts());
    for (long hash : hashes) {
      pageCounts.put(hash, counts.read());
    }
  }

  public Repeats repeats(PageOutline outline) {
    int sitePages = pageCounts.get((long) outline.getSite());
    Repeats repeats =
        new Repeats(
            sitePages >= WELL_KNOWN_PAGES, new BitSet(), new BitSet(), new BitSet(), new BitSet());
    long[] lines = Longs.unpack(outline.getLines());
    BitSet marked = BitSet.valueOf(outline.getMarked());
    for (int line = marked.nextClearBit(0);
        line < lines.length;
        line = marked.nextClearBit(line + 1)) {
      int pages = pageCounts.get(lines[line]);
      if (pages > 0) {
        repeats.common().set(line, isCommon(pages, COMMON, sitePages));
        repeats.veryCommon().set(line, isCommon(pages, COMMON_PROSE, sitePages));
        repeats
            .sections()
            .set(
                line,
                pages >= SECTION_PAGES
                    && line > 0
                    && line + 1 < lines.length
                    && pageCounts.get(PageHashes.shingle(lines, line)) >= SECTION_PAGES);
      }
    }
    long[] targets = Longs.unpack(outline.getForeignTargets());
    for (int target = 0; target < targets.length; target++) {
      repeats.targets().set(target, isCommon(pageCounts.get(targets[target]), COMMON, sitePages));
    }
    return repeats;
  }

  public PageParts find(Page page, PageOutline outline, Repeats repeats) {
    Lines text = new Lines(page.getText());
    BitSet furniture = furnitureLines(text, BitSet.valueOf(outline.getMarked()), repeats);
    BitSet margin = BitSet.valueOf(outline.getMarginLines());
    BitSet marginLinks = BitSet.valueOf(outline.getMarginLinks());
    if (repeats.wellKnown() && takesOwnText(margin, furniture, text)) {
      margin.clear();
      marginLinks.clear();
    }
    int[] lines = new int[page.getLinks().size()];
    LinkRole[] roles = new LinkRole[lines.length];
    VarintReader places = new VarintReader(outline.getLinks());
    BitSet foreign = new BitSet();
    for (int link = 0, next = 0; link < lines.length; link++) {
      int place = places.read();
      int line = place / 4;
      // A repeated line alone among content is a much-cited page, and no menu.
      boolean repeated =
          furniture.get(line)
              && (line == 0
                  || line == text.count() - 1
                  || furniture.get(line - 1)
                  || furniture.get(line + 1));
      if ((place & PageHashes.FOREIGN) != 0) {
        foreign.set(link);
        repeated |= repeats.targets().get(next++);
      }
      boolean outside = (place & PageHashes.MARKED) != 0 || marginLinks.get(link);
      lines[link] = line;
      roles[link] = repeated || outside ? LinkRole.FURNITURE : LinkRole.CONTENT;
    }
    furniture.or(margin);
    PageParts parts = new PageParts(page, furniture, lines, roles);
    endorsements.mark(parts, foreign, BitSet.valueOf(outline.getCodeLinks()));
    return parts;
  }

  /** Whether density has mistaken the template, or one part of a home page, for the main text. */
  private static boolean takesOwnText(BitSet margin, BitSet furniture, Lines text) {
    long own = 0;
    long taken = 0;
    for (int line = furniture.nextClearBit(0);
        line < text.count();
        line = furniture.nextClearBit(line + 1)) {
      own += text.length(line);
      taken += margin.get(line) ? text.length(line) : 0;
    }
    return taken > MOST_IN_MARGIN * own;
  }

  private static BitSet furnitureLines(Lines text, BitSet marked, Repeats repeats) {
    BitSet furniture = new BitSet();
    for (int line = 0; line < text.count(); line++) {
      boolean prose = text.length(line) > PROSE_CHARS;
      if (marked.get(line)
          || (prose ? repeats.veryCommon() : repeats.common()).get(line)
          || (!prose && text.count() - line <= 3 && NOTICE.matcher(text.get(line)).find())) {
        furniture.set(line);
      }
      if (repeats.sections().get(line)) {
        for (int part = line - 1; part <= line + 1; part++) {
          if (text.length(part) <= LABEL_CHARS) {
            furniture.set(part);
          }
        }
      }
    }
    return furniture;
  }

  private static boolean isCommon(int pages, double share, int sitePages) {
    return pages >= Math.max(RepeatCountJob.MIN_PAGES, share * sitePages);
  }
}
