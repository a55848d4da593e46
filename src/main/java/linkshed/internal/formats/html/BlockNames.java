package linkshed.internal.formats.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import linkshed.internal.formats.bytes.Ascii;
import org.jspecify.annotations.Nullable;

/**
 * Reads a block's {@link BlockLabel} from its start tag, without making a string. Templates name
 * their parts in English whatever the language of the page. It is reused for every tag.
 */
final class BlockNames {
  /** Whole classes, ids and roles. */
  private static final LongSet LANDMARKS =
      hashes(
          "nav navbar navigation menu menubar topnav sidenav main-nav site-nav main-menu nav-menu dropdown-menu"
              + " sidebar side-bar blogroll breadcrumb breadcrumbs pagination toc footer site-footer page-footer"
              + " contentinfo complementary copyright cookie-banner cookie-notice");

  /** Words of a class or id, parted by anything but a letter, or by camel case. */
  private static final LongSet HINTS =
      hashes(
          "nav navbar navigation navi menu menubar topnav sidenav subnav mainnav submenu toolbar masthead skip"
              + " sidebar blogroll breadcrumb breadcrumbs pagination pager paging toc footer copyright cookie cookies consent"
              + " comment comments commentlist respond disqus share sharing sharedaddy social print"
              + " related relatedposts recommended popular newsletter subscribe login popup"
              + " meta metadata postmetadata byline author tags categories caption legend credit credits"
              + " ad ads advert advertisement advertising");

  /**
   * A class that starts so tells of the block, as "has-sidebar" and WordPress's "tag-social" do.
   */
  private static final LongSet QUALIFIERS = hashes("has no with without is category tag");

  private static final long TEASER = hash("teaser");

  private static final long MAIN = hash("main");
  private static final long BANNER = hash("banner");

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int RECALLED_BITS = 12;

  /** What a class attribute says. */
  private record Classes(long fingerprint, BlockLabel label, boolean section) {}

  private final @Nullable Classes[] recalled = new Classes[1 << RECALLED_BITS];
  private final Tag.ValueReader classReader = this::readClasses;
  private final Tag.ValueReader idReader = this::readId;
  private final Tag.ValueReader roleReader = this::readRole;
  private Element element = Element.BLOCK;
  private BlockLabel label = BlockLabel.NONE;
  private long classes;
  private boolean titled;

  void read(Tag tag, Element named) {
    element = named;
    label =
        named == Element.LANDMARK
            ? BlockLabel.LANDMARK
            : named == Element.ASIDE ? BlockLabel.HINT : BlockLabel.NONE;
    classes = 0;
    titled = named == Element.SECTION;
    tag.read("class", classReader);
    if (!named.isHeading() && named != Element.ITEM) {
      tag.read("id", idReader);
    }
    tag.read("role", roleReader);
  }

  /** The tag's element, unless its role makes it the main one. */
  Element element() {
    return element;
  }

  BlockLabel label() {
    return element == Element.MAIN || element == Element.PREFORMATTED ? BlockLabel.NONE : label;
  }

  /** A hash of the classes; 0 if there are none. */
  long classes() {
    return classes;
  }

  /** A page repeats its class attributes many times, so each is read once and then recalled. */
  private void readClasses(byte[] html, int start, int end) {
    classes = fingerprint(html, start, end);
    int slot = (int) (classes >>> (Long.SIZE - RECALLED_BITS));
    Classes known = recalled[slot];
    if (known == null || known.fingerprint != classes) {
      known = parseClasses(classes, html, start, end);
      recalled[slot] = known;
    }
    add(known.label);
    titled |= known.section;
  }

  private static Classes parseClasses(long fingerprint, byte[] html, int start, int end) {
    BlockLabel label = BlockLabel.NONE;
    boolean section = false;
    for (int from = start, to = start; from < end; from = ++to) {
      while (to < end && !Tag.isSpace(html[to])) {
        to++;
      }
      label = label.orStronger(labelOf(html, from, to));
      section |= to - from == "section".length() && Ascii.startsWith(html, from, to, "section");
    }
    return new Classes(fingerprint, label, section);
  }

  /** A hash that takes eight bytes at a step; 0 for no bytes. */
  private static long fingerprint(byte[] html, int start, int end) {
    long hash = 0;
    int at = start;
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      hash = HashCommon.mix(hash + (long) LONGS.get(html, at));
    }
    for (; at < end; at++) {
      hash = Element.extend(hash, html[at]);
    }
    return hash;
  }

  /** Sphinx and Pandoc make a section's id from its heading, so "related-work" is no hint. */
  private void readId(byte[] html, int start, int end) {
    if (titled) {
      long name = Element.hash(html, start, end);
      add(
          LANDMARKS.contains(name)
              ? BlockLabel.LANDMARK
              : HINTS.contains(name) ? BlockLabel.HINT : BlockLabel.NONE);
    } else {
      add(labelOf(html, start, end));
    }
  }

  private void readRole(byte[] html, int start, int end) {
    long role = Element.hash(html, start, end);
    element =
        role == MAIN && (element == Element.BOX || element == Element.SECTION)
            ? Element.MAIN
            : element;
    add(
        LANDMARKS.contains(role)
            ? BlockLabel.LANDMARK
            : role == BANNER ? BlockLabel.HINT : BlockLabel.NONE);
  }

  /** The label of one class or id. */
  private static BlockLabel labelOf(byte[] html, int start, int end) {
    BlockLabel label = BlockLabel.NONE;
    long name = 0;
    long word = 0;
    boolean qualified = false;
    for (int at = start; at <= end; at++) {
      byte b = at < end ? html[at] : 0;
      boolean letter = Ascii.isLetter(b);
      if (word != 0 && (!letter || (b <= 'Z' && html[at - 1] >= 'a'))) {
        qualified |= word == name && QUALIFIERS.contains(word);
        if (!qualified) {
          label =
              label.orStronger(
                  HINTS.contains(word)
                      ? BlockLabel.HINT
                      : word == TEASER ? BlockLabel.TEASER : BlockLabel.NONE);
        }
        word = 0;
      }
      word = letter ? Element.extend(word, b) : 0;
      name = at < end ? Element.extend(name, b) : name;
    }
    return LANDMARKS.contains(name) ? BlockLabel.LANDMARK : label;
  }

  private void add(BlockLabel other) {
    label = label.orStronger(other);
  }

  private static LongSet hashes(String words) {
    LongSet hashes = new LongOpenHashSet(256);
    for (String word : words.split(" ", 0)) {
      hashes.add(hash(word));
    }
    return hashes;
  }

  private static long hash(String word) {
    return Element.hash(word.getBytes(UTF_8), 0, word.length());
  }
}
