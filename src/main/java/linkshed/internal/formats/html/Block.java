package linkshed.internal.formats.html;

import org.jspecify.annotations.Nullable;

/** A block element of a page, and the lines of text that it spans. */
final class Block {
  static final int OPEN = -1;

  final Element element;

  /** The {@link Element#hash} of its tag's name. */
  final long name;

  /** Equal for blocks of one tag and class; 0 for a plain block, which is like no other. */
  final long look;

  /** Null for the page itself. */
  final @Nullable Block parent;

  /** The innermost table cell that it is or lies in. */
  private final @Nullable Block cell;

  /** Its place among the page's blocks, in the order of their start tags. */
  final int index;

  final int firstLine;
  int endLine = OPEN;
  BlockLabel label;

  // The rest is MainText's.

  /** How much it reads like content, with that of labelled blocks in it discounted. */
  float weight;

  /** Its letters, and those of them in links, less those of the labelled blocks in it. */
  int letters;

  int linked;
  boolean holdsHeadline;
  @Nullable Block heaviestChild;

  /** Whether it holds most of the page's weight. */
  boolean dominant;

  /** Whether it is or lies in the block that holds the main text. */
  boolean inContainer;

  /** Whether it is or lies in a box of links. */
  boolean inLinkBox;

  /** The strongest label that it or a block around it has kept. */
  BlockLabel inherited = BlockLabel.NONE;

  Block(
      Element element,
      long name,
      long look,
      BlockLabel label,
      @Nullable Block parent,
      int index,
      int firstLine) {
    this.element = element;
    this.name = name;
    this.look = look;
    this.label = label;
    this.parent = parent;
    this.index = index;
    this.firstLine = firstLine;
    cell = element == Element.CELL ? this : parent == null ? null : parent.cell;
  }

  /** Whether its table cell has ended. That ends a link which was left open, as in a browser. */
  boolean hasLeftCell() {
    return cell != null && cell.endLine != OPEN;
  }

  /** Whether it lays out the page. A cell with one line is more likely a table's datum. */
  boolean isBox() {
    return switch (element) {
      case BOX, SECTION, MAIN, LANDMARK, ASIDE -> true;
      case CELL -> endLine - firstLine > 1;
      default -> false;
    };
  }

  boolean isMostlyLinks() {
    return 2L * linked > letters;
  }
}
