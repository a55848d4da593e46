package linkshed.internal.pipeline.ingest.merge;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.avro.PageVerdict;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.pages.LinkRole;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.formats.urls.PlatformRule;
import linkshed.internal.pipeline.ingest.furniture.FurnitureFinder;
import linkshed.internal.pipeline.ingest.furniture.Repeats;
import linkshed.internal.records.CaptureSpan;
import linkshed.internal.records.CapturedUrl;
import linkshed.internal.records.MirrorLinks;
import linkshed.internal.records.PageOrigin;
import linkshed.internal.records.PageOutline;
import linkshed.internal.records.PlacedText;
import linkshed.internal.records.RenderedText;
import linkshed.internal.records.RepeatCounts;
import linkshed.internal.text.LanguageDetector;
import org.jspecify.annotations.Nullable;

/**
 * Drops and copies one read task's pages as their verdicts say, replaces the aliases in their
 * links, and marks their furniture. A page of an earlier ingest that would come out as before is
 * carried over.
 */
final class PageRewriter {
  /** In place of a page's {@link Decisions#digest}. */
  private static final long NEVER_CARRIED = 0;

  private final TaskOutput out;
  private final InputScope scope;
  private final Map<String, String> redirects = new HashMap<>();
  private final BitSet dropped = new BitSet();
  private final Map<Integer, Map<String, Long>> copies = new HashMap<>();

  /** The link targets of each mirror, by its URL. */
  private final Map<String, List<String>> mirrorTargets = new HashMap<>();

  private final LanguageDetector languages = new LanguageDetector();
  private final FurnitureFinder furniture;
  private final PageLinkWriter linkWriter;

  /** The pages that have been stored for the latest page that was read. */
  private final List<Page> written = new ArrayList<>();

  private final LongSummaryStatistics times = new LongSummaryStatistics();

  PageRewriter(InputScope scope, TaskOutput out) {
    this.scope = scope;
    this.out = out;
    furniture = new FurnitureFinder(scope.platforms());
    linkWriter = new PageLinkWriter(scope.platforms().sites(), out);
  }

  /** The caller fills this with the final target of each alias that the pages use. */
  Map<String, String> redirects() {
    return redirects;
  }

  void add(PageVerdict verdict) {
    if (verdict.getUrl().isEmpty()) {
      dropped.set(verdict.getOrdinal());
    } else {
      copies
          .computeIfAbsent(verdict.getOrdinal(), ordinal -> new TreeMap<>())
          .put(verdict.getUrl(), verdict.getTime());
    }
  }

  void add(MirrorLinks mirror) {
    mirrorTargets.put(mirror.getUrl(), mirror.getTargets());
  }

  void add(RepeatCounts totals) {
    furniture.add(totals);
  }

  /**
   * The texts come in the order of their pages.
   *
   * @param onlyPages whether all of the task's link batches are those of its pages
   */
  void rewrite(
      ReadPages pages,
      Iterator<PageOutline> outlines,
      Iterator<PlacedText> texts,
      boolean onlyPages)
      throws IOException {
    EarlierPages earlier = pages instanceof EarlierPages known && onlyPages ? known : null;
    EarlierLinks links =
        new EarlierLinks(
            earlier == null ? Collections.emptyIterator() : earlier.batches(), redirects);
    PlacedText text = texts.hasNext() ? texts.next() : null;
    for (int ordinal = 0; outlines.hasNext(); ordinal++) {
      List<RenderedText> rendered = new ArrayList<>();
      for (;
          text != null && text.getOrdinal() == ordinal;
          text = texts.hasNext() ? texts.next() : null) {
        rendered.add(text.getRendered());
      }
      PageOutline outline = outlines.next();
      Map<String, Long> ownCopies = copies.getOrDefault(ordinal, Map.of());
      Decisions decisions =
          new Decisions(
              !dropped.get(ordinal),
              ownCopies,
              rendered,
              dropped.get(ordinal) && ownCopies.isEmpty() ? null : furniture.repeats(outline));
      if (earlier == null || !carryOver(earlier, links, decisions)) {
        rewrite(pages, outline, decisions);
      }
      out.progress();
    }
    if (earlier != null) {
      earlier.finish();
    }
    linkWriter.flush();
    if (times.getCount() > 0) {
      out.emit(ReadSets.SPANS, new CaptureSpan(times.getMin(), times.getMax()));
    }
  }

  /**
   * What merging has decided about a page, but for the aliases.
   *
   * @param copies the URL and time of each revisit that shows it
   * @param repeats null if it is shown nowhere
   */
  private record Decisions(
      boolean kept,
      Map<String, Long> copies,
      List<RenderedText> rendered,
      @Nullable Repeats repeats) {
    /** Only a page that is stored at most once, and with its own text, can be carried over. */
    long digest() {
      if (!rendered.isEmpty() || copies.size() > 1) {
        return NEVER_CARRIED;
      }
      long digest = (kept ? 1 : 2) + (repeats == null ? 0 : repeats.digest());
      for (long time : copies.values()) {
        digest = HashCommon.murmurHash3(digest) + time;
      }
      return digest;
    }
  }

  /** Says whether the page would come out as before, and so was carried over. */
  private boolean carryOver(EarlierPages pages, EarlierLinks links, Decisions decisions)
      throws IOException {
    EarlierPages.Entry before = pages.peek();
    PageOrigin origin = before.origin();
    if (origin.getDecisions() == NEVER_CARRIED || origin.getDecisions() != decisions.digest()) {
      before.stored().forEach(stored -> links.skip(PageParts.roles(stored.layout()).size()));
      return false;
    }
    for (EarlierPages.Stored stored : before.stored()) {
      String url = stored.url().getUrl();
      List<LinkRole> roles = PageParts.roles(stored.layout());
      links.advance(roles.size());
      if (!isOnlyAt(url, decisions) || !links.areUnchanged(origin)) {
        return false;
      }
      linkWriter.add(url, roles, links);
      noteTime(decisions.copies.getOrDefault(url, origin.getCaptured()));
    }
    pages.carryOver();
    return true;
  }

  private boolean isOnlyAt(String url, Decisions decisions) {
    return decisions.copies.keySet().stream().allMatch(url::equals)
        && !redirects.containsKey(url)
        && !mirrorTargets.containsKey(url);
  }

  private void rewrite(ReadPages pages, PageOutline outline, Decisions decisions)
      throws IOException {
    Page page = pages.next();
    written.clear();
    if (decisions.repeats != null) {
      // The page itself, unless it is dropped, and its copies, by URL.
      Map<String, Long> shown = new LinkedHashMap<>();
      if (decisions.kept) {
        shown.put(page.getUrl(), page.getCaptured());
      }
      shown.putAll(decisions.copies);
      PageParts parts = furniture.find(page, outline, decisions.repeats);
      writeAll(
          pages
              .languageGiven(parts.furniture())
              .map(parts::inLanguage)
              .orElseGet(() -> parts.detectLanguage(languages, outline.getLanguage())),
          outline.getLanguage(),
          shown,
          decisions.rendered);
    }
    boolean plain =
        decisions.repeats == null
            || (isOnlyAt(page.getUrl(), decisions)
                && written.get(0).getLinks().size() == page.getLinks().size());
    EarlierPages.writeOrigin(page, written, plain ? decisions.digest() : NEVER_CARRIED, out);
  }

  private void noteTime(long time) {
    if (time != Timestamps.UNKNOWN) {
      times.accept(time);
    }
  }

  /**
   * Writes a page at each of its URLs, with the text that a browser showed there if that is better.
   */
  private void writeAll(
      PageParts parts, String declared, Map<String, Long> shown, List<RenderedText> rendered)
      throws IOException {
    for (RenderedText text : rendered) {
      PageParts built = ScriptedPages.withText(parts, text.getText());
      Long time = built == null ? null : shown.remove(text.getUrl());
      if (built != null && time != null) {
        out.count(Loss.RENDERED_TEXTS, 1);
        write(built.detectLanguage(languages, declared), text.getUrl(), time);
      }
    }
    for (Map.Entry<String, Long> copy : shown.entrySet()) {
      write(parts, copy.getKey(), copy.getValue());
    }
  }

  private void write(PageParts read, String url, long time) throws IOException {
    if (redirects.containsKey(url)) {
      out.count(Loss.SUPERSEDED, 1);
      return;
    }
    List<String> moved = mirrorTargets.getOrDefault(url, List.of());
    Page content = read.page();
    List<Outlink> links = new ArrayList<>(content.getLinks().size());
    int[] lines = new int[content.getLinks().size()];
    LinkRole[] roles = new LinkRole[lines.length];
    for (int i = 0; i < lines.length; i++) {
      Outlink link = content.getLinks().get(i);
      if (!moved.isEmpty() && !moved.get(i).isEmpty()) {
        link = new Outlink(moved.get(i), link.getAnchor());
      }
      String target = redirects.get(link.getTarget());
      if (target == null || scope.admits(target)) {
        lines[links.size()] = read.linkLines()[i];
        roles[links.size()] =
            target == null && isShortened(link, read.roles()[i])
                ? LinkRole.GENERATED
                : read.roles()[i];
        links.add(target == null ? link : new Outlink(target, link.getAnchor()));
      } else {
        out.count(Loss.FILTERED_LINKS, 1);
      }
    }
    Page page = new Page(url, time, content.getTitle(), content.getText(), links);
    written.add(page);
    noteTime(time);
    out.emit(IngestOutput.CAPTURES, new CapturedUrl(url));
    StoredPages.emit(
        out,
        new PageParts(
            page,
            read.furniture(),
            Arrays.copyOf(lines, links.size()),
            Arrays.copyOf(roles, links.size()),
            read.language()));
    linkWriter.add(page, Arrays.asList(roles).subList(0, links.size()));
  }

  /** If the crawl did not follow such a link, nobody knows whom it cites. */
  private boolean isShortened(Outlink link, LinkRole role) {
    return role == LinkRole.CONTENT
        && scope.platforms().lists(PlatformRule.Kind.SHORTENER, link.getTarget());
  }
}
