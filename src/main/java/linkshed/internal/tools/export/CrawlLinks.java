package linkshed.internal.tools.export;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.formats.urls.Sites;
import linkshed.internal.math.packed.VarintReader;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;

/**
 * Every link of a collection, one at a time: those of its pages, and then those of its edge lists
 * and graph files.
 */
record CrawlLinks(IngestOutput crawl, Sites sites, Furniture furniture) {
  /**
   * @param captured see {@link Timestamps}
   */
  record Link(
      String source,
      String target,
      String sourceSite,
      String targetSite,
      String anchor,
      long captured,
      boolean vote,
      int count) {}

  static CrawlLinks open(Configuration conf, OutputFolder folder) throws IOException {
    IngestOutput crawl = folder.read(IngestOutput.TYPE);
    if (crawl.result().revision() == 1 && crawl.pageCount() > 0 && crawl.hasBareLinks()) {
      throw new UsageException(
          folder.shown()
              + " was made by an earlier linkshed, which mixed its pages' links with those of its edge lists; ingest its files again");
    }
    return new CrawlLinks(crawl, Exports.sitesOf(folder), Furniture.OPTION.get(conf));
  }

  /** Each page is visited before its links. */
  void forEach(RecordSet.Visitor<Page> pages, RecordSet.Visitor<Link> links) throws IOException {
    StoredPages stored = crawl.pages(furniture);
    List<FileStatus> files = stored.pages().parts();
    Map<String, Long> pageLinks = new HashMap<>();
    for (int file = 0; file < files.size(); file++) {
      String part = partOf(files.get(file));
      stored.forEachIn(
          file,
          file + 1,
          parts -> {
            pages.visit(parts.page());
            pageLinks.merge(part, (long) parts.roles().length, Long::sum);
            visit(parts, links);
          });
    }
    if (crawl.hasBareLinks()) {
      for (FileStatus file : crawl.links().parts()) {
        visitBareLinks(
            Integer.parseInt(partOf(file)), pageLinks.getOrDefault(partOf(file), 0L), links);
      }
    }
  }

  private static String partOf(FileStatus file) {
    return file.getPath().getName().replaceAll("\\D", "");
  }

  private void visit(PageParts parts, RecordSet.Visitor<Link> links) throws IOException {
    Page page = parts.page();
    String site = sites.of(page.getUrl());
    for (int i = 0; i < parts.roles().length; i++) {
      Outlink link = page.getLinks().get(i);
      String targetSite = sites.of(link.getTarget());
      boolean vote =
          !link.getTarget().equals(page.getUrl())
              && parts.roles()[i].isVote(targetSite.equals(site));
      links.visit(
          new Link(
              page.getUrl(),
              link.getTarget(),
              site,
              targetSite,
              link.getAnchor(),
              page.getCaptured(),
              vote,
              1));
    }
  }

  /** In each part of the link batches, the pages' links come last. */
  private void visitBareLinks(int part, long pageLinks, RecordSet.Visitor<Link> links)
      throws IOException {
    long[] left = {-pageLinks};
    crawl.links().forEachIn(part, batch -> left[0] += batch.getLinkCount());
    crawl
        .links()
        .forEachIn(
            part,
            batch -> {
              VarintReader packed = new VarintReader(batch.getNames());
              String[] names =
                  Stream.generate(packed::readString)
                      .limit(batch.getNameCount())
                      .toArray(String[]::new);
              String[] siteNames = Stream.of(names).map(sites::of).toArray(String[]::new);
              VarintReader ends = new VarintReader(batch.getLinks());
              for (int i = 0; i < batch.getLinkCount() && left[0] > 0; i++, left[0]--) {
                int source = ends.read();
                int target = ends.read();
                links.visit(
                    new Link(
                        names[source],
                        names[target],
                        siteNames[source],
                        siteNames[target],
                        "",
                        Timestamps.UNKNOWN,
                        source != target,
                        ends.read()));
              }
            });
  }
}
