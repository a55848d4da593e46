package linkshed.internal.formats.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;

/** Tracks the elements marked up as menus, sidebars or footers, and the text lines in them. */
final class Landmarks {
  /** Whole words only: "has-sidebar" is a class of the page, not of its sidebar. */
  private static final LongSet NAMES =
      hashes(
          "nav navbar navigation menu menubar topnav sidenav main-nav site-nav main-menu nav-menu dropdown-menu"
              + " sidebar side-bar blogroll breadcrumb breadcrumbs pagination toc footer site-footer page-footer contentinfo copyright cookie-banner cookie-notice");

  private final BitSet lines = new BitSet();

  /** The outermost open landmark: its tag's hash, that tag's nesting depth, and its first line. */
  private long name;

  private int depth;
  private int firstLine;

  /** Takes a block's start tag, and the number of the line that starts with it. */
  void open(Tag tag, Element element, int line) {
    if (element == Element.MAIN) {
      depth = 0;
    } else if (depth > 0) {
      depth += tag.nameHash() == name ? 1 : 0;
    } else if (element == Element.LANDMARK || tag.hasClassIdOrRole(NAMES)) {
      name = tag.nameHash();
      depth = 1;
      firstLine = line;
    }
  }

  /** An unclosed landmark marks no lines, as it would take in the rest of the page. */
  void close(Tag tag, int line) {
    if (depth > 0 && tag.nameHash() == name && --depth == 0) {
      lines.set(Math.min(firstLine, line), line);
    }
  }

  boolean isOpen() {
    return depth > 0;
  }

  BitSet lines() {
    return lines;
  }

  private static LongSet hashes(String words) {
    LongSet hashes = new LongOpenHashSet();
    for (String word : words.split(" ", 0)) {
      hashes.add(Element.hash(word.getBytes(UTF_8), 0, word.length()));
    }
    return hashes;
  }
}
