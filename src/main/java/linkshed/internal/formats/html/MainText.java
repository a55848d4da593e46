package linkshed.internal.formats.html;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.Objects;
import linkshed.internal.formats.input.LineZones;
import linkshed.internal.formats.input.Zone;

/**
 * Boilerplate removal for a single page, by markup, text density and link density.
 *
 * <ol>
 *   <li>Weigh each line by its running text, and add the weights up the tree of blocks.
 *   <li>Go down to the container: the innermost box that holds most of the weight.
 *   <li>Widen that back to the headline or a long paragraph, and on past a text that is only an
 *       introduction.
 *   <li>Take out what markup sets apart, and boxes of links, unless they are the content.
 * </ol>
 */
final class MainText {
  /** A line is running text from this many letters on, not counting those in links. */
  private static final int LABEL_LETTERS = 30;

  /** What any letter weighs, so that a page of lists and tables has a weight too. */
  private static final float LETTER_WEIGHT = 0.1f;

  /** The share of a block's weight that counts, if markup sets it apart. */
  private static final float DISCOUNT = 0.2f;

  /** The container holds this share of the page's weight. */
  private static final float CONTAINER_SHARE = 0.7f;

  /** A lighter sibling is no reason to stop at the parent. */
  private static final float SIBLING_SHARE = 0.05f;

  /** A lighter text may be only an introduction. */
  private static final int SHORT_TEXT = 300;

  /** Boxes of links are the content if they have this share of the main text's letters. */
  private static final float LINK_LIST_SHARE = 0.25f;

  private final List<Block> blocks;
  private final List<Block> owners;
  private final TextBuffer text;
  private final int[] letters;
  private final float[] weights;
  private final LineZones zones = LineZones.allMain();
  private final int firstLine;
  private final int endLine;
  private final BlockLabel weakestMark;
  private final boolean keepsLinkBoxes;

  MainText(BlockTree tree, TextBuffer text, String title) {
    this.text = text;
    blocks = tree.blocks();
    owners = tree.owners();
    letters = new int[owners.size()];
    weights = new float[owners.size()];
    weigh();
    Block container = container();
    classify(container);
    firstLine = lead(headline(container, title));
    endLine = container.weight < SHORT_TEXT ? mainAround(container).endLine : container.endLine;
    weakestMark = areHintsMisleading() ? BlockLabel.LANDMARK : BlockLabel.HINT;
    keepsLinkBoxes = areLinksTheContent(container);
    for (int line = 0; line < letters.length; line++) {
      if (isMarked(owners.get(line))) {
        zones.marked().set(line);
      } else if (line < firstLine
          || line >= endLine
          || (!keepsLinkBoxes && isLinkLine(line, container))) {
        zones.margin().set(line);
      }
    }
    dropBareHeadings();
  }

  LineZones lines() {
    return zones;
  }

  /** The zone of something without text, such as an image, that stands before a line. */
  Zone zoneOf(Block block, int line) {
    if (isMarked(block)) {
      return Zone.MARKED;
    }
    boolean inside =
        block.inContainer || (line > firstLine && (line < endLine || endLine == letters.length));
    return inside && (keepsLinkBoxes || !block.inLinkBox) ? Zone.MAIN : Zone.MARGIN;
  }

  private void weigh() {
    for (int line = 0; line < letters.length; line++) {
      Block owner = owners.get(line);
      letters[line] = text.letters(line);
      int unlinked = letters[line] - text.linkedLetters(line);
      weights[line] = Math.max(0, unlinked - LABEL_LETTERS) + LETTER_WEIGHT * letters[line];
      owner.weight += weights[line];
      owner.letters += letters[line];
      owner.linked += text.linkedLetters(line);
    }
    for (int i = blocks.size() - 1; i > 0; i--) {
      Block block = blocks.get(i);
      Block parent = Objects.requireNonNull(block.parent);
      block.holdsHeadline |=
          block.element == Element.MAIN
              || (block.element == Element.HEADLINE && !block.isMostlyLinks());
      if (block.holdsHeadline
          && block.label != BlockLabel.LANDMARK
          && block.element != Element.ASIDE) {
        block.label = BlockLabel.NONE;
      }
      parent.weight += counted(block);
      if (!block.label.setsApart()) {
        parent.holdsHeadline |= block.holdsHeadline;
        parent.letters += block.letters;
        parent.linked += block.linked;
      }
      if (parent.heaviestChild == null || counted(block) > counted(parent.heaviestChild)) {
        parent.heaviestChild = block;
      }
    }
  }

  private static float counted(Block block) {
    return block.label.setsApart() ? DISCOUNT * block.weight : block.weight;
  }

  /** Follows the weight down. A block on that path wraps the content, whatever it is called. */
  private Block container() {
    Block page = blocks.get(0);
    Block container = page;
    boolean narrowing = true;
    for (Block block = page, child; ; block = child) {
      block.dominant = true;
      child = block.heaviestChild;
      if (child == null || 2 * counted(child) <= block.weight || !mayWrapContent(child, page)) {
        return container;
      }
      child.label = BlockLabel.NONE;
      narrowing =
          narrowing && child.weight >= CONTAINER_SHARE * page.weight && !isOneOfSeveral(child);
      if (narrowing && child.isBox() && child.endLine - child.firstLine > 1) {
        container = child;
      }
    }
  }

  private static boolean mayWrapContent(Block block, Block page) {
    return !block.label.setsApart()
        || (2 * block.weight >= page.weight
            && holdsText(block)
            && (block.label == BlockLabel.HINT || block.weight >= SHORT_TEXT));
  }

  /** Its own letters may be a menu's, and the text lie in a block that is misnamed too. */
  private static boolean holdsText(Block block) {
    Block child = block.heaviestChild;
    return !block.isMostlyLinks()
        || (child != null
            && child.label.setsApart()
            && child.weight >= SHORT_TEXT
            && holdsText(child));
  }

  /** Whether it is the longest of a blog's posts or a manual's sections, which belong together. */
  private boolean isOneOfSeveral(Block block) {
    Block parent = Objects.requireNonNull(block.parent);
    for (int i = parent.index + 1;
        block.look != 0 && i < blocks.size() && blocks.get(i).firstLine < parent.endLine;
        i++) {
      Block other = blocks.get(i);
      if (other.look == block.look
          && i != block.index
          && parent.equals(other.parent)
          && counted(other) > SIBLING_SHARE * block.weight) {
        return true;
      }
    }
    return false;
  }

  /** Hands each block what it takes from those around it, and finds the boxes of links. */
  private void classify(Block container) {
    // A section of links among sections of text is the author's own "See also".
    LongSet textSections = new LongOpenHashSet();
    for (Block block : blocks) {
      if (block.look != 0 && block.isBox() && block.letters > 0 && !block.isMostlyLinks()) {
        textSections.add(kin(block));
      }
    }
    container.inContainer = true;
    for (Block block : blocks.subList(1, blocks.size())) {
      Block parent = Objects.requireNonNull(block.parent);
      block.inContainer |= parent.inContainer;
      block.inherited = block.label.orStronger(parent.inherited);
      block.inLinkBox =
          parent.inLinkBox
              || (block.label == BlockLabel.TEASER && block.linked > 0)
              || (block.isBox()
                  && block.isMostlyLinks()
                  && !block.dominant
                  && !textSections.contains(kin(block)));
    }
  }

  /** Equal for siblings that look alike. */
  private static long kin(Block block) {
    return block.look + Objects.requireNonNull(block.parent).index;
  }

  /**
   * Where the main text starts: at the headline, if that comes before the container. The headline
   * is the longest heading that the title repeats, or else the last h1.
   */
  private int headline(Block container, String title) {
    int lastH1 = container.firstLine;
    int titled = -1;
    for (int line = 0; line < container.endLine; line++) {
      Block owner = owners.get(line);
      if (owner.element.isHeading() && !owner.inherited.setsApart()) {
        if (2 * letters[line] > title.length()
            && letters[line] <= 2 * title.length()
            && (titled < 0 || letters[line] >= letters[titled])
            && title.contains(text.line(line))) {
          titled = line;
        }
        lastH1 =
            owner.element == Element.HEADLINE && !owner.isMostlyLinks() ? owner.firstLine : lastH1;
      }
    }
    return Math.min(container.firstLine, titled < 0 ? lastH1 : titled);
  }

  /** A long paragraph above the start, such as a home page's welcome, is the true start. */
  private int lead(int start) {
    for (int line = start - 1; line >= 0; line--) {
      if (2 * weights[line] >= SHORT_TEXT && !owners.get(line).inherited.setsApart()) {
        return line;
      }
    }
    return start;
  }

  /** The main element around a block, or else the page. */
  private static Block mainAround(Block block) {
    return block.parent == null || block.element == Element.MAIN ? block : mainAround(block.parent);
  }

  /** Whether little else is left: a forum has only comments, and "navPusher" wraps a whole page. */
  private boolean areHintsMisleading() {
    float plain = 0;
    float hinted = 0;
    for (int line = firstLine; line < endLine; line++) {
      BlockLabel label = owners.get(line).inherited;
      plain += label.setsApart() ? 0 : weights[line];
      hinted += label == BlockLabel.HINT ? weights[line] : 0;
    }
    return plain < SHORT_TEXT && DISCOUNT * hinted > plain;
  }

  private boolean areLinksTheContent(Block container) {
    long all = 0;
    long inLinkLines = 0;
    for (int line = firstLine; line < endLine; line++) {
      if (!isMarked(owners.get(line))) {
        all += letters[line];
        inLinkLines += isLinkLine(line, container) ? letters[line] : 0;
      }
    }
    return inLinkLines >= LINK_LIST_SHARE * all;
  }

  private boolean isMarked(Block block) {
    return block.inherited.compareTo(weakestMark) >= 0;
  }

  /** Among the container's paragraphs, a list of links is the author's, unless it has a box. */
  private boolean isLinkLine(int line, Block container) {
    Block owner = owners.get(line);
    return owner.element != Element.HEADLINE
        && (owner.inLinkBox
            || (line < container.firstLine && 2 * text.linkedLetters(line) > letters[line]));
  }

  /** A heading goes with what it heads, such as "More stories", if all of that has gone. */
  private void dropBareHeadings() {
    int nextKept = letters.length;
    for (int line = endLine - 1; line > firstLine; line--) {
      Block owner = owners.get(line);
      if (zones.of(line) != Zone.MAIN) {
        continue;
      }
      if (owner.element == Element.HEADING
          && letters[line] < 2 * LABEL_LETTERS
          && zones.of(line + 1) != Zone.MAIN
          && nextKept >= Objects.requireNonNull(owner.parent).endLine) {
        zones.margin().set(line);
      } else {
        nextKept = line;
      }
    }
  }
}
