package linkshed.internal.formats.lists;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import linkshed.avro.SitePrefix;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.formats.urls.Urls;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Reads the user's sites: on each line a site's name and one of its URL prefixes. */
public final class SitesFile {
  private static final Pattern PREFIX_HEADER =
      Pattern.compile("(?i)(url[ _-]?)?prefix(es)?|urls?|address");

  private SitesFile() {}

  public static List<SitePrefix> read(Configuration conf, Path file) throws IOException {
    List<List<String>> rows = ListFile.cells(conf, file);
    int header =
        IntStream.range(0, Math.min(rows.size(), ListFile.HEADER_DEPTH))
            .filter(i -> rows.get(i).size() > 1 && ListFile.column(rows.get(i), PREFIX_HEADER) >= 0)
            .findFirst()
            .orElse(-1);
    int column = header < 0 ? 1 : ListFile.column(rows.get(header), PREFIX_HEADER);
    Map<String, SitePrefix> byPrefix = new LinkedHashMap<>();
    for (List<String> row : rows.subList(header + 1, rows.size())) {
      SitePrefix next = parse(file, row, column, header >= 0);
      SitePrefix earlier = byPrefix.putIfAbsent(next.getPrefix(), next);
      if (earlier != null && !earlier.equals(next)) {
        throw new UsageException(
            file
                + ": "
                + next.getPrefix()
                + " is listed for both '"
                + earlier.getSite()
                + "' and '"
                + next.getSite()
                + "'; keep one of them");
      }
    }
    if (byPrefix.isEmpty()) {
      throw new UsageException(
          file + " names no site; put a site's name and one of its URL prefixes on each line");
    }
    return List.copyOf(byPrefix.values());
  }

  private static SitePrefix parse(Path file, List<String> row, int column, boolean headed) {
    if (row.size() <= Math.max(1, column)
        || row.get(column == 0 ? 1 : 0).isEmpty()
        || (!headed && row.size() > 2)) {
      throw new UsageException(
          file
              + ": cannot tell a site's name and its prefix in '"
              + String.join(" ", row)
              + "'; put just those two on each line, with a tab or a comma between them");
    }
    String typed = row.get(column).replaceFirst("\\*$", "");
    String url =
        Hosts.ofAnyName(typed) == null
            ? null
            : Urls.canonical(Hosts.ofUrl(typed) == null ? "http://" + typed : typed);
    if (url == null) {
      throw new UsageException(
          file
              + ": '"
              + row.get(column)
              + "' is no URL prefix; put the site's name first, and then a prefix such as example.org/blog");
    }
    return new SitePrefix(
        row.get(column == 0 ? 1 : 0), Platforms.BUILT_IN.variants().prefixKey(url));
  }
}
