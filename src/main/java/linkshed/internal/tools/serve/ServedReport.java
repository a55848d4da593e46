package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkshed.internal.tools.serve.ServedPage.addLink;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.internal.data.ReportOutput;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.web.Assets;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** A folder's report.html, with the form for the next question and the downloads put above it. */
final class ServedReport {
  /** No other file is given out. */
  private static final List<String> DOWNLOADS =
      List.of(
          "scores.tsv",
          "communities.tsv",
          "site-links.tsv",
          ReportOutput.COMMUNITY_TAGS,
          "pagerank.tsv",
          "centrality.tsv",
          "inputs.tsv",
          "graph.gexf",
          "graph.graphml",
          ReportOutput.SUMMARY,
          ReportOutput.PAGE);

  private static final Pattern POLICY =
      Pattern.compile("\"Content-Security-Policy\" content=\"([^\"\\r\\n]+)\"");

  private final FileSystem fs;
  private final Path folder;

  ServedReport(Configuration conf, OutputFolder folder) throws IOException {
    this.folder = folder.path();
    fs = this.folder.getFileSystem(conf);
  }

  boolean has(String name) throws IOException {
    return DOWNLOADS.contains(name) && fs.exists(new Path(folder, name));
  }

  Response download(String name) throws IOException {
    return has(name)
        ? Response.download(fs, new Path(folder, name))
        : ServedPage.refusal(404, "there is no such file here");
  }

  Response page(Path original, String base, QuestionForm question, WorkbenchPages pages)
      throws IOException {
    Document fragment = new Document("");
    fragment.outputSettings().prettyPrint(false);
    Element toolbar = fragment.appendElement("div").addClass("bench");
    pages.forms().addQuestionForm(toolbar, question);
    Element links = toolbar.appendElement("nav").attr("aria-label", "This answer");
    Element downloads = links.appendElement("details");
    downloads.appendElement("summary").text("Download");
    Element files = downloads.appendElement("p");
    for (String name : DOWNLOADS) {
      if (has(name)) {
        addLink(files, base + "download/" + name).text(name);
      }
    }
    addLink(links, "#command").text("Repeat by command");
    addLink(links, "/ask").text("All questions");
    String style = Assets.own("ask.css");
    String html;
    try (InputStream in = fs.open(original)) {
      html = new String(in.readAllBytes(), UTF_8);
    }
    // Each first match is in the template, as the embedded data comes later and has no "<".
    // The class "served" reveals the controls that need a server.
    html = replaceFirst(html, "style-src ", "style-src " + Assets.allow(style) + " ");
    html = replaceFirst(html, "</head>", "<style>" + style + "</style></head>");
    html =
        replaceFirst(
            html,
            "<body>",
            "<body class=\"served" + (pages.workbench().hasText() ? "" : " textless") + "\">");
    html = replaceFirst(html, "action=\"/search\"", "action=\"" + base + "search\"");
    html = replaceFirst(html, "<main>", toolbar.outerHtml() + "<main>");
    Matcher policy = POLICY.matcher(html);
    return Response.html(200, html, policy.find() ? policy.group(1) : Response.ALLOW_NOTHING);
  }

  private static String replaceFirst(String html, String first, String with) {
    return html.replaceFirst(Pattern.quote(first), Matcher.quoteReplacement(with));
  }
}
