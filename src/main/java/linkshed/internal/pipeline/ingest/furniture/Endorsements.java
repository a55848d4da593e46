package linkshed.internal.pipeline.ingest.furniture;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import linkshed.avro.Outlink;
import linkshed.internal.data.pages.LinkRole;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.PlatformRule;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.text.Lines;

/**
 * Finds the links to other hosts that endorse nobody. No rule reads a word of the page, so the
 * language does not matter.
 *
 * <ul>
 *   <li>A link in furniture is small print, unless it is an entry of a blogroll.
 *   <li>A link in the main text is generated if it stands in code, if its address holds the page's
 *       own, as a share button's does, or if the platforms file lists it as plumbing.
 * </ul>
 */
final class Endorsements {
  /** A blogroll names at least this many hosts. Credits to an engine and its theme name two. */
  private static final int BLOGROLL_HOSTS = 3;

  private final Platforms platforms;

  Endorsements(Platforms platforms) {
    this.platforms = platforms;
  }

  /** Changes the page's roles. The sets hold the links that leave the host, and those in code. */
  void mark(PageParts page, BitSet foreign, BitSet inCode) {
    LinkRole[] roles = page.roles();
    String host = Objects.requireNonNullElse(Hosts.ofUrl(page.page().getUrl()), "");
    BitSet furniture = new BitSet();
    for (int link = foreign.nextSetBit(0); link >= 0; link = foreign.nextSetBit(link + 1)) {
      if (roles[link] == LinkRole.FURNITURE) {
        furniture.set(link);
        roles[link] = LinkRole.SMALL_PRINT;
      } else if (inCode.get(link) || isPlumbing(link(page, link).getTarget(), host)) {
        roles[link] = LinkRole.GENERATED;
      }
    }
    for (int from = furniture.nextSetBit(0), to; from >= 0; from = furniture.nextSetBit(to)) {
      to = furniture.nextClearBit(from);
      if (to - from >= BLOGROLL_HOSTS) {
        keepBlogroll(page, from, to, host);
      }
    }
  }

  /**
   * Takes a run of furniture links to other hosts. A blogroll lists their front pages by name, with
   * no other words.
   */
  private void keepBlogroll(PageParts page, int from, int to, String host) {
    int[] entries =
        IntStream.range(from, to)
            .filter(link -> !link(page, link).getAnchor().isEmpty())
            .filter(link -> isFrontPage(link(page, link).getTarget()))
            .filter(link -> !isPlumbing(link(page, link).getTarget(), host))
            .toArray();
    if (entries.length < BLOGROLL_HOSTS) {
      return;
    }
    Int2IntOpenHashMap linkedLetters = new Int2IntOpenHashMap();
    for (int link = from; link < to; link++) {
      linkedLetters.addTo(page.linkLines()[link], letters(link(page, link).getAnchor()));
    }
    Lines text = new Lines(page.page().getText());
    IntPredicate onlyLinks =
        line -> line < text.count() && letters(text.get(line)) <= linkedLetters.get(line);
    // A site's row of its own accounts looks like a blogroll, so accounts do not count towards one.
    long hosts =
        Arrays.stream(entries)
            .filter(link -> onlyLinks.test(page.linkLines()[link]))
            .mapToObj(link -> link(page, link).getTarget())
            .filter(url -> !platforms.lists(PlatformRule.Kind.ACCOUNT, url))
            .map(platforms.sites()::of)
            .distinct()
            .count();
    if (hosts >= BLOGROLL_HOSTS) {
      Arrays.stream(entries).forEach(link -> page.roles()[link] = LinkRole.FURNITURE);
    }
  }

  /** A host's top, or one folder or file below it. */
  private static boolean isFrontPage(String url) {
    int slash = url.indexOf('/', Hosts.pathStart(url) + 1);
    return url.indexOf('?') < 0 && (slash < 0 || slash == url.length() - 1);
  }

  private boolean isPlumbing(String url, String citingHost) {
    String host = Hosts.ofUrl(url);
    return "localhost".equals(host)
        || (!citingHost.equals(host) && holdsAddress(url, citingHost))
        || platforms.lists(PlatformRule.Kind.PLUMBING, url);
  }

  /** A slash must follow the host, since Ghost adds "?ref=HOST" to every link of its authors. */
  private static boolean holdsAddress(String url, String host) {
    int query = url.indexOf('?');
    return query > 0
        && (url.indexOf(host + "/", query) > 0 || url.indexOf(host + "%2F", query) > 0);
  }

  private static Outlink link(PageParts page, int link) {
    return page.page().getLinks().get(link);
  }

  private static int letters(String text) {
    return (int) text.chars().filter(Character::isLetter).count();
  }
}
