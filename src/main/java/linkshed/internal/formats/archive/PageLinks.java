package linkshed.internal.formats.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.avro.Outlink;
import linkshed.internal.formats.html.HtmlDocument;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.input.PageMarkup;
import linkshed.internal.formats.urls.CachingUrlResolver;
import linkshed.internal.formats.urls.Hashbangs;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.formats.urls.Redirectors;
import linkshed.internal.formats.urls.ReplayedUrl;
import linkshed.internal.formats.urls.Urls;
import linkshed.internal.records.PageReferences;
import org.jspecify.annotations.Nullable;

/** Resolves the references on a page, and decides which count as links. */
final class PageLinks {
  /** A refresh after a longer delay is a reload or a timeout, and not a redirect. */
  private static final int MAX_REFRESH_SECONDS = 10;

  private static final Pattern REFRESH =
      Pattern.compile(
          "(?is)\\s*+(\\d{1,9})[\\d.]*+[\\s;,]++(?:url\\s*+=\\s*+)?+(?:'([^']*+).*|\"([^\"]*+).*|(.+))");
  private final String url;
  private final String base;
  private final HtmlDocument document;
  private final HeaderFields http;
  private final Platforms platforms;

  /** The host of the replay service that the page was fetched from; null if there was none. */
  private final @Nullable String service;

  private final List<PageMarkup.LinkPlace> places = new ArrayList<>();
  private final StringBuilder references = new StringBuilder();

  PageLinks(
      String url,
      HtmlDocument document,
      HeaderFields http,
      @Nullable String service,
      Platforms platforms) {
    this.platforms = platforms;
    this.url = url;
    this.document = document;
    this.http = http;
    this.service = service;
    String declared =
        ReplayedUrl.originalOf(Urls.resolve(url, document.base(), document.charset()), platforms);
    base = declared == null || declared.length() > Limits.NAME_LENGTH ? url : declared;
  }

  /**
   * The target of a meta refresh or Refresh header, if any. A relative one stays relative, since a
   * revisit record may reuse this content at another URL.
   */
  @Nullable String refreshTarget() {
    Matcher refresh =
        REFRESH.matcher(document.refresh().isEmpty() ? http.get("Refresh") : document.refresh());
    if (!refresh.matches() || Integer.parseInt(refresh.group(1)) > MAX_REFRESH_SECONDS) {
      return null;
    }
    String reference =
        refresh.group(refresh.start(2) >= 0 ? 2 : refresh.start(3) >= 0 ? 3 : 4).strip();
    String target = reference.isEmpty() ? null : resolve(reference);
    if (target == null || url.equals(target)) {
      return null;
    }
    return !Urls.isAbsolute(reference)
            && !Urls.isAbsolute(document.base())
            && target.equals(Urls.resolve(url, reference, UTF_8))
        ? reference
        : target;
  }

  /**
   * A link's URL as it is written, without a replay service's prefix, and then without a
   * redirector's.
   */
  record Address(String written, String original, String unwrapped) {}

  static CachingUrlResolver<Address> newResolver(Platforms platforms) {
    Redirectors redirectors = new Redirectors(platforms);
    return new CachingUrlResolver<>(
        written -> {
          String original = Objects.requireNonNull(ReplayedUrl.originalOf(written, platforms));
          return new Address(written, original, redirectors.unwrap(original));
        });
  }

  List<Outlink> followed(
      CachingUrlResolver<Address> recent, InputScope scope, FileStatistics stats) {
    boolean nofollow = RobotsDirectives.isNofollowPage(document.robots(), http);
    List<Outlink> links = new ArrayList<>(document.anchors().size());
    stats.countLoss(Loss.EXCESS_LINKS, document.excessAnchors());
    Function<String, @Nullable Address> resolver = recent.against(base, document.charset());
    long room = Limits.LINK_CHARS_ON_PAGE;
    for (HtmlDocument.Anchor anchor : document.anchors()) {
      if (room <= 0 || anchor.href().startsWith("#")) {
        stats.countLoss(room <= 0 ? Loss.EXCESS_LINKS : Loss.FRAGMENT_LINKS);
        continue;
      }
      Address address = resolver.apply(anchor.href());
      if (address == null) {
        stats.countLoss(Loss.NOT_PAGE_LINKS);
        continue;
      }
      String target = Hashbangs.apply(address.unwrapped, anchor.href(), platforms);
      boolean rewritten = !target.equals(address.written);
      room -= Math.min(target.length(), Limits.NAME_LENGTH);
      if (target.length() > Limits.NAME_LENGTH) {
        stats.countLoss(Loss.LONG_NAMES);
      } else if (!rewritten
          && service != null
          && ("." + service).endsWith("." + Hosts.ofUrl(target))) {
        stats.countLoss(Loss.REPLAY_LINKS);
      } else if (anchor.iframe()
          && !platforms.sites().of(target).equals(platforms.sites().of(url))) {
        stats.countLoss(Loss.FOREIGN_FRAMES);
      } else if (!scope.keepsNofollow()
          && (nofollow || RobotsDirectives.isNofollowLink(anchor.rel()))) {
        stats.countLoss(Loss.NOFOLLOW);
      } else if (!scope.admits(target)) {
        stats.countLoss(Loss.FILTERED_LINKS);
      } else {
        links.add(new Outlink(target, anchor.text()));
        if (rewritten) {
          stats.countLoss(Loss.WRAPPED_LINKS, address.unwrapped.equals(address.original) ? 0 : 1);
          stats.countLoss(Loss.HASHBANG_LINKS, target.equals(address.unwrapped) ? 0 : 1);
        }
        places.add(new PageMarkup.LinkPlace(anchor.line(), anchor.zone()));
        // An empty reference is the page itself, as is a bare fragment.
        references
            .append(
                rewritten || Urls.isAbsolute(anchor.href())
                    ? ""
                    : anchor.href().isEmpty() ? "#" : anchor.href().replace('\n', '\t'))
            .append('\n');
      }
    }
    return links;
  }

  /** For the links that were {@link #followed}. */
  PageMarkup markup() {
    String canonical = document.canonical().isEmpty() ? null : resolve(document.canonical());
    return new PageMarkup(
        document.zones(),
        places,
        document.language(),
        canonical == null || canonical.length() > Limits.NAME_LENGTH ? "" : canonical,
        new PageReferences(
            url,
            service == null ? document.base() : "",
            document.charset().name(),
            references.toString()));
  }

  @Nullable String resolve(String reference) {
    return target(Urls.resolve(base, reference, document.charset()), platforms);
  }

  /**
   * The page behind a replay service or a redirector. A redirect to "#!" only starts the same
   * page's script.
   */
  static @Nullable String target(@Nullable String resolved, Platforms platforms) {
    String original = ReplayedUrl.originalOf(resolved, platforms);
    return original == null ? null : new Redirectors(platforms).unwrap(original);
  }
}
