package linkshed.internal.formats.html;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.netpreserve.jwarc.WarcReader;
import org.netpreserve.jwarc.WarcRecord;
import org.netpreserve.jwarc.WarcResponse;

/**
 * ScannerAgainstJsoup CRAWL...: prints how far our scanner agrees with jsoup on each folder of WARC
 * files, as the table in docs/main-text.md. Both read a page in the character set that we chose.
 * With -Dshow=true, it also prints each page's differences.
 */
public class ScannerAgainstJsoup {
  private static final boolean SHOW = Boolean.getBoolean("show");

  /** Compares two bags of strings for each page. */
  private static final class Agreement {
    private final String name;
    private long shared;
    private long onlyOurs;
    private long onlyTheirs;

    Agreement(String name) {
      this.name = name;
    }

    void add(String url, List<String> ours, List<String> theirs) {
      Map<String, Integer> surplus = new HashMap<>();
      ours.forEach(item -> surplus.merge(item, 1, Integer::sum));
      theirs.forEach(item -> surplus.merge(item, -1, Integer::sum));
      surplus.values().removeIf(count -> count == 0);
      int extra = surplus.values().stream().mapToInt(count -> Math.max(0, count)).sum();
      shared += ours.size() - extra;
      onlyOurs += extra;
      onlyTheirs += theirs.size() - (ours.size() - extra);
      if (SHOW && !surplus.isEmpty()) {
        System.err.printf("%s\t%d\t%s\t%.400s%n", name, surplus.size(), url, surplus);
      }
    }

    @Override
    public String toString() {
      return String.format("%.3f%%", 100.0 * shared / (shared + onlyOurs + onlyTheirs));
    }
  }

  private final HtmlScanner scanner = new HtmlScanner();
  private final Agreement links = new Agreement("link");
  private final Agreement anchors = new Agreement("anchor");
  private final Agreement words = new Agreement("word");
  private final Agreement titles = new Agreement("title");
  private int pages;
  private long ourNanos;
  private long theirNanos;

  public static void main(String[] crawls) throws IOException {
    System.out.println(
        "| Crawl | Pages | Links that both find | Only ours | Only jsoup's | Anchors | Words | Titles | jsoup's time over ours |");
    System.out.println("|---|---|---|---|---|---|---|---|---|");
    for (String crawl : crawls) {
      new ScannerAgainstJsoup().compare(new File(crawl));
    }
  }

  private void compare(File crawl) throws IOException {
    for (File file : crawl.listFiles()) {
      try (WarcReader reader = new WarcReader(file.toPath())) {
        for (WarcRecord record : reader) {
          if (record instanceof WarcResponse response && response.http().status() == 200) {
            String type = response.http().headers().first("Content-Type").orElse("");
            if (type.contains("html")) {
              compare(response.target(), response.http().bodyDecoded().stream().readAllBytes(), type);
            }
          }
        }
      }
    }
    System.out.printf(
        "| %s | %,d | %,d | %,d | %,d | %s | %s | %s | %.1f |%n",
        crawl.getName(), pages, links.shared, links.onlyOurs, links.onlyTheirs, anchors, words, titles,
        (double) theirNanos / ourNanos);
  }

  private void compare(String url, byte[] html, String type) {
    long start = System.nanoTime();
    HtmlDocument ours = scanner.read(html, 0, html.length, type);
    long middle = System.nanoTime();
    Document theirs = Jsoup.parse(new String(html, Charsets.forDecoding(ours.charset())));
    // jsoup's title() misses one that stray text has pushed out of the head, which a browser shows.
    Element title = theirs.selectFirst("title:not(svg title)");
    // A browser shows none of these as text.
    theirs.select("template, rt, rp, title").remove();
    String text = theirs.body().text();
    List<Element> elements = theirs.select("a[href], area[href], frame[src], iframe[src]");
    ourNanos += middle - start;
    theirNanos += System.nanoTime() - middle;

    // jsoup repeats a link in each block that it was left open across, so the first one counts.
    Map<String, String> theirLinks = new HashMap<>();
    for (Element link : elements) {
      boolean frame = link.normalName().endsWith("frame");
      String target = link.attr(frame ? "src" : "href");
      if (!frame || !target.isBlank()) {
        theirLinks.putIfAbsent(squeezed(target), frame ? "" : squeezed(link.text()));
      }
    }
    Map<String, String> ourLinks = new HashMap<>();
    ours.anchors().forEach(link -> ourLinks.putIfAbsent(squeezed(link.href()), squeezed(link.text())));
    pages++;
    links.add(url, new ArrayList<>(ourLinks.keySet()), new ArrayList<>(theirLinks.keySet()));
    // A link without text takes its image's description, which jsoup's text lacks.
    List<String> worded =
        theirLinks.keySet().stream()
            .filter(target -> !theirLinks.get(target).isEmpty() && ourLinks.containsKey(target))
            .toList();
    anchors.add(url, worded.stream().map(ourLinks::get).toList(), worded.stream().map(theirLinks::get).toList());
    words.add(url, split(ours.text()), split(text));
    titles.add(url, List.of(squeezed(ours.title())), List.of(title == null ? "" : squeezed(title.text())));
  }

  private static List<String> split(String text) {
    return Arrays.stream(text.replaceAll("[\\u00ad\\u200b\\ufeff]", "").split("[\\x00- \\u00a0]+"))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static String squeezed(String text) {
    return String.join("", split(text));
  }
}
