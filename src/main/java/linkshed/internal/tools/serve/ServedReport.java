package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkshed.internal.tools.serve.ServedPage.addLink;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.ReportOutput;
import linkshed.internal.data.tags.Tags;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.web.Assets;
import linkshed.internal.tools.export.Exports;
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

  /** Made on request, which takes a pass over the collection. */
  private static final List<String> EXPORTS =
      List.of("sites.csv", "seeds.txt", "links.csv.gz", "pages.jsonl.gz");

  private static final Pattern POLICY =
      Pattern.compile("\"Content-Security-Policy\" content=\"([^\"\\r\\n]+)\"");

  private final FileSystem fs;
  private final Path folder;
  private final OutputFolder output;

  ServedReport(Configuration conf, OutputFolder folder) throws IOException {
    output = folder;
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

  /** Since this is work, a server that takes no questions offers none. */
  private static List<String> exports(WorkbenchPages pages) {
    return EXPORTS.stream()
        .filter(
            name ->
                pages.forms().areEnabled()
                    && (pages.workbench().hasText() || !name.startsWith("pages")))
        .toList();
  }

  Response export(String name, WorkbenchPages pages) throws IOException {
    if (!exports(pages).contains(name)) {
      return ServedPage.refusal(404, "there is no such file here");
    }
    Configuration conf = new Configuration(pages.workbench().conf());
    pages
        .workbench()
        .lists()
        .savedTags()
        .ifPresent(file -> conf.set(Tags.OPTION.property(), file.toString()));
    return Response.download(name, -1, Exports.writer(conf, output, name));
  }

  Response page(Path original, String base, QuestionForm question, WorkbenchPages pages)
      throws IOException {
    Document fragment = new Document("");
    fragment.outputSettings().prettyPrint(false);
    Element toolbar = fragment.appendElement("div").addClass("bench");
    pages.forms().addQuestionForm(toolbar, question);
    pages.forms().addLeftOut(toolbar, base, question.without(), /* asksAgain= */ true);
    IngestOutput.changeSince(output)
        .ifPresent(
            change ->
                toolbar
                    .appendElement("p")
                    .addClass("caution")
                    .attr("role", "status")
                    .text("T" + change.substring(1) + "."));
    Element links = toolbar.appendElement("nav").attr("aria-label", "This answer");
    Element downloads = links.appendElement("details");
    downloads.appendElement("summary").text("Download");
    Element files = downloads.appendElement("p");
    for (String name : DOWNLOADS) {
      if (has(name)) {
        addLink(files, base + "download/" + name).text(name);
      }
    }
    exports(pages).forEach(name -> addLink(files, base + "export/" + name).text(name));
    addLink(links, "#methods").text("Cite");
    addLink(links, "#command").text("Repeat by command");
    addLink(links, "/ask").text("All questions");
    String style = Assets.own("ask.css");
    String html;
    try (InputStream in = fs.open(original)) {
      html = new String(in.readAllBytes(), UTF_8);
    }
    // Each first match is in the template, as the embedded data comes later and has no "<".
    // The class "served" reveals the controls that need a server.
    html =
        replaceFirst(
            html, "style-src ", "connect-src 'self'; style-src " + Assets.allow(style) + " ");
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
