package linkshed.internal.formats.html;

import java.util.ArrayList;
import java.util.List;

/**
 * How a page's blocks nest, and which block each line of text belongs to. It supplies the end tags
 * that HTML lets authors leave out, and ignores stray ones. Both limits are far above real pages,
 * and keep time and memory linear on hostile ones.
 */
final class BlockTree {
  private static final int MAX_BLOCKS = 200_000;
  private static final int MAX_DEPTH = 256;

  private final BlockNames names;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Block> open = new ArrayList<>();
  private final List<Block> owners = new ArrayList<>();

  BlockTree(BlockNames names) {
    this.names = names;
    blocks.add(new Block(Element.BOX, 0, 0, BlockLabel.NONE, null, 0, 0));
    open.add(blocks.get(0));
  }

  /** The page itself comes first, and each block before those in it. */
  List<Block> blocks() {
    return blocks;
  }

  /** For each line, the innermost block that holds it. */
  List<Block> owners() {
    return owners;
  }

  Block current() {
    return open.get(open.size() - 1);
  }

  /** Takes a start tag, and the number of the line that starts with it. */
  void open(Tag tag, Element element, int line) {
    if (current().element == Element.PARAGRAPH && element != Element.ASIDE) {
      closeFrom(open.size() - 1, line);
    }
    closeFrom(endedBy(element), line);
    if (blocks.size() < MAX_BLOCKS && open.size() < MAX_DEPTH) {
      names.read(tag, element);
      long name = tag.nameHash();
      long look = names.classes() != 0 || element == Element.SECTION ? name + names.classes() : 0;
      Block block =
          new Block(names.element(), name, look, names.label(), current(), blocks.size(), line);
      blocks.add(block);
      open.add(block);
    }
  }

  void close(Tag tag, Element element, int line) {
    long name = tag.nameHash();
    for (int depth = open.size() - 1; depth > 0; depth--) {
      Block block = open.get(depth);
      if (block.name == name || (element.isHeading() && block.element.isHeading())) {
        closeFrom(depth, line);
        return;
      } else if (block.element == Element.TABLE
          || (block.element == Element.CELL && !isOfTable(element))) {
        return;
      }
    }
  }

  void closeAll(int line) {
    closeFrom(0, line);
  }

  /** The depth of the open block that this one's start ends, or the number of open blocks. */
  private int endedBy(Element element) {
    if (element.isHeading() && current().element.isHeading()) {
      return open.size() - 1;
    }
    if (element == Element.ITEM || element == Element.CELL || element == Element.ROW) {
      for (int depth = open.size() - 1; depth > 0; depth--) {
        Element other = open.get(depth).element;
        if (other == element) {
          return depth;
        } else if (other == Element.TABLE
            || (element == Element.ITEM && other != Element.BOX && other != Element.PARAGRAPH)) {
          break;
        }
      }
    }
    return open.size();
  }

  private void closeFrom(int depth, int line) {
    while (owners.size() < line) {
      owners.add(current());
    }
    while (open.size() > depth) {
      open.remove(open.size() - 1).endLine = line;
    }
  }

  private static boolean isOfTable(Element element) {
    return element == Element.TABLE
        || element == Element.ROW_GROUP
        || element == Element.ROW
        || element == Element.CELL;
  }
}
