package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import linkshed.avro.Page;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.pages.LinkRole;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.input.LinkBatchBuilder;
import linkshed.internal.formats.urls.Sites;
import org.jspecify.annotations.Nullable;

/**
 * Writes the links of a task's final pages in batches, and counts them. Those that are no votes are
 * marked.
 */
final class PageLinkWriter {
  private final Sites sites;
  private final TaskOutput out;
  private LinkBatchBuilder batch = new LinkBatchBuilder();

  /** The site of each of the batch's names, once it has been needed. */
  private final List<@Nullable String> siteOfName = new ArrayList<>();

  PageLinkWriter(Sites sites, TaskOutput out) {
    this.sites = sites;
    this.out = out;
  }

  /** The page is a node even if it has no links. */
  void add(Page page, List<LinkRole> roles) throws IOException {
    int source = batch.node(page.getUrl());
    String site = sites.of(page.getUrl());
    for (int i = 0; i < roles.size(); i++) {
      String target = page.getLinks().get(i).getTarget();
      int node = batch.target(target);
      while (siteOfName.size() <= node) {
        siteOfName.add(null);
      }
      if (roles.get(i) == LinkRole.FURNITURE && siteOfName.get(node) == null) {
        siteOfName.set(node, sites.of(target));
      }
      batch.link(source, node, 1);
      if (!roles.get(i).isVote(site.equals(siteOfName.get(node)))) {
        batch.discountLast();
      }
    }
    endPage(roles);
  }

  /** Adds a page whose links are as an earlier ingest wrote them. */
  void add(String url, List<LinkRole> roles, EarlierLinks links) throws IOException {
    links.copyTo(batch, batch.node(url));
    endPage(roles);
  }

  private void endPage(List<LinkRole> roles) throws IOException {
    int generated = Collections.frequency(roles, LinkRole.GENERATED);
    out.count(MergeCounter.PAGES, 1);
    out.count(MergeCounter.LINKS, roles.size());
    out.count(MergeCounter.GENERATED_LINKS, generated);
    out.count(
        MergeCounter.FURNITURE_LINKS,
        roles.size() - generated - Collections.frequency(roles, LinkRole.CONTENT));
    if (batch.isFull()) {
      flush();
    }
  }

  void flush() throws IOException {
    if (!batch.isEmpty()) {
      out.emit(IngestOutput.LINKS, batch.build());
      batch = new LinkBatchBuilder();
      siteOfName.clear();
    }
  }
}
