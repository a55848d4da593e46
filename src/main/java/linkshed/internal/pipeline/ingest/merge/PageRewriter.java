package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
import linkshed.internal.formats.input.LinkBatchBuilder;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.formats.urls.PlatformRule;
import linkshed.internal.pipeline.ingest.furniture.FurnitureFinder;
import linkshed.internal.records.CaptureSpan;
import linkshed.internal.records.CapturedUrl;
import linkshed.internal.records.MirrorLinks;
import linkshed.internal.records.PageOutline;
import linkshed.internal.records.PlacedText;
import linkshed.internal.records.RenderedText;
import linkshed.internal.records.RepeatCounts;
import linkshed.internal.text.LanguageDetector;
import org.jspecify.annotations.Nullable;

/**
 * Drops and copies one read task's pages as their verdicts say, replaces the aliases in their
 * links, and marks their furniture.
 */
final class PageRewriter {
  private final TaskOutput out;
  private final InputScope scope;
  private final Map<String, String> redirects = new HashMap<>();
  private final BitSet dropped = new BitSet();
  private final Map<Integer, Map<String, Long>> copies = new HashMap<>();

  /** The link targets of each mirror, by its URL. */
  private final Map<String, List<String>> mirrorTargets = new HashMap<>();

  private final LanguageDetector languages = new LanguageDetector();
  private final FurnitureFinder furniture;
  private LinkBatchBuilder batch = new LinkBatchBuilder();

  /** The site of each of the batch's names, once it has been needed. */
  private final List<@Nullable String> sites = new ArrayList<>();

  /** The pages that have been stored for the latest page that was read. */
  private final List<Page> written = new ArrayList<>();

  private final LongSummaryStatistics times = new LongSummaryStatistics();

  PageRewriter(InputScope scope, TaskOutput out) {
    this.scope = scope;
    this.out = out;
    furniture = new FurnitureFinder(scope.platforms());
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

  /** The texts come in the order of their pages. */
  void rewrite(ReadPages pages, Iterator<PageOutline> outlines, Iterator<PlacedText> texts)
      throws IOException {
    PlacedText text = texts.hasNext() ? texts.next() : null;
    for (int ordinal = 0; pages.hasNext(); ordinal++) {
      List<RenderedText> rendered = new ArrayList<>();
      for (;
          text != null && text.getOrdinal() == ordinal;
          text = texts.hasNext() ? texts.next() : null) {
        rendered.add(text.getRendered());
      }
      Page page = pages.next();
      PageOutline outline = outlines.next();
      // The page itself, unless it is dropped, and its copies, by URL.
      Map<String, Long> shown = new LinkedHashMap<>();
      if (!dropped.get(ordinal)) {
        shown.put(page.getUrl(), page.getCaptured());
      }
      shown.putAll(copies.getOrDefault(ordinal, Map.of()));
      written.clear();
      if (!shown.isEmpty()) {
        PageParts parts = furniture.find(page, outline);
        writeAll(
            pages
                .languageGiven(parts.furniture())
                .map(parts::inLanguage)
                .orElseGet(() -> parts.detectLanguage(languages, outline.getLanguage())),
            outline.getLanguage(),
            shown,
            rendered);
      }
      out.emit(ReadSets.ORIGINS, ReadPages.origin(page, written));
      out.progress();
    }
    if (!batch.isEmpty()) {
      out.emit(IngestOutput.LINKS, batch.build());
    }
    if (times.getCount() > 0) {
      out.emit(ReadSets.SPANS, new CaptureSpan(times.getMin(), times.getMax()));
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
    if (time != Timestamps.UNKNOWN) {
      times.accept(time);
    }
    out.emit(IngestOutput.CAPTURES, new CapturedUrl(url));
    StoredPages.emit(
        out,
        new PageParts(
            page,
            read.furniture(),
            Arrays.copyOf(lines, links.size()),
            Arrays.copyOf(roles, links.size()),
            read.language()));
    out.count(MergeCounter.PAGES, 1);
    out.count(MergeCounter.LINKS, links.size());
    addToBatch(page, roles);
    if (batch.isFull()) {
      out.emit(IngestOutput.LINKS, batch.build());
      batch = new LinkBatchBuilder();
      sites.clear();
    }
  }

  /** If the crawl did not follow such a link, nobody knows whom it cites. */
  private boolean isShortened(Outlink link, LinkRole role) {
    return role == LinkRole.CONTENT
        && scope.platforms().lists(PlatformRule.Kind.SHORTENER, link.getTarget());
  }

  /** Adds the page as a node, even if it has no links. Links that are no votes are marked. */
  private void addToBatch(Page page, LinkRole[] roles) {
    int source = batch.node(page.getUrl());
    String site = scope.platforms().sites().of(page.getUrl());
    int furnitureLinks = 0;
    for (int i = 0; i < page.getLinks().size(); i++) {
      String target = page.getLinks().get(i).getTarget();
      int node = batch.target(target);
      while (sites.size() <= node) {
        sites.add(null);
      }
      if (roles[i] == LinkRole.FURNITURE && sites.get(node) == null) {
        sites.set(node, scope.platforms().sites().of(target));
      }
      batch.link(source, node, 1);
      if (!roles[i].isVote(site.equals(sites.get(node)))) {
        batch.discountLast();
      }
      if (roles[i] == LinkRole.GENERATED) {
        out.count(MergeCounter.GENERATED_LINKS, 1);
      } else if (roles[i] != LinkRole.CONTENT) {
        furnitureLinks++;
      }
    }
    out.count(MergeCounter.FURNITURE_LINKS, furnitureLinks);
  }
}
