package linkshed.internal.pipeline.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import linkshed.internal.formats.web.Assets;
import linkshed.internal.formats.web.OfflinePage;

/** Joins the data, the styles and the scripts into report.html. */
final class ReportPage {

  /** With the scripts, this keeps the file under 5 MB. */
  private static final int DATA_BYTES = 4_400_000;

  private ReportPage() {}

  /** Returns the number of pages on the map. */
  static int write(ReportData data, OutputStream out) throws IOException {
    int pages = data.shown().pages(PageSelection.MAP_PAGES).size();
    String json = OfflinePage.embed(data.build(pages));
    while (pages > 1 && json.getBytes(UTF_8).length > DATA_BYTES) {
      pages = pages * 2 / 3;
      json = OfflinePage.embed(data.build(pages));
    }
    String style = Assets.own("base.css", "report.css", "tags.css", "sites.css");
    String script =
        Assets.own(
            "wording.js",
            "model.js",
            "dots.js",
            "layout.js",
            "labels.js",
            "painter.js",
            "map.js",
            "inspector.js",
            "cards.js",
            "overview.js",
            "rankings.js",
            "tags.js",
            "sites.js",
            "account.js",
            "coding.js",
            "report.js");
    OfflinePage.write("report.html", style, script, json, out);
    return pages;
  }
}
