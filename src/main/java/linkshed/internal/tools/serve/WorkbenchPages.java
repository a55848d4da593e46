package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.util.Map;
import java.util.Optional;
import org.jsoup.nodes.Element;

/** The pages that take a question, list the earlier ones, and wait for work. */
record WorkbenchPages(Workbench workbench, BackgroundTasks errands, Forms forms) {
  static String baseOf(String id) {
    return "/answers/" + id + "/";
  }

  /** The form and the list, perhaps under the reason why a question was refused. */
  Response questions(int status, QuestionForm shown, Optional<String> problem) throws IOException {
    ServedPage page = new ServedPage("/", "Questions");
    page.add("h1").text("Ask a question");
    page.add("p")
        .addClass("note")
        .text(
            !forms.areOpen()
                ? "This server takes no questions."
                : workbench.hasText()
                    ? "Name a topic, and get its authorities and their communities in "
                        + workbench.source().shown()
                        + "."
                    : workbench.source().shown()
                        + " has links but no text. Name some of its pages to study their neighbourhood.");
    problem.ifPresent(page::addProblem);
    forms.addAsk(page.main(), shown);
    Element list = new Element("ul").addClass("rows");
    Map<String, BackgroundTask> underWay = errands.underWay();
    underWay.forEach(
        (id, errand) -> {
          if (Workbench.ID.matcher(id).matches()) {
            addQuestion(list, id, errand.question()).appendElement("span").text("under way");
          }
        });
    for (String id : workbench.stored()) {
      workbench
          .question(id)
          .filter(ask -> !underWay.containsKey(id))
          .ifPresent(
              ask -> forms.addButton(addQuestion(list, id, ask), baseOf(id) + "remove", "Remove"));
    }
    if (list.childrenSize() > 0) {
      page.add("h2").text("Earlier questions").after(list);
    }
    return page.finish(status);
  }

  private static Element addQuestion(Element list, String id, QuestionForm ask) {
    Element line = list.appendElement("li").appendElement("div").addClass("line");
    Element name = line.appendElement("div");
    name.appendElement("a").attr("href", baseOf(id)).attr("dir", "auto").text(ask.title());
    name.appendElement("p").addClass("note").text(String.join(" · ", ask.choices().values()));
    return line;
  }

  Response progress(String id, BackgroundTask errand) throws IOException {
    ServedPage page = new ServedPage("/", errand.title());
    page.add("h1").attr("dir", "auto").text(errand.title());
    page.add("progress").val("0").attr("aria-labelledby", "now");
    page.add("p").id("now").addClass("note").attr("role", "status").text("Working.");
    page.add("noscript")
        .appendElement("p")
        .text("Load this page again to see whether the work is over.");
    forms.addButton(page.main(), "/work/" + id + "/stop", "Stop");
    page.add("ol").id("steps").attr("data-source", "/work/" + id + "/progress");
    page.addScript("progress.js");
    return page.finish(200);
  }

  /**
   * In place of a page that needs the indexes of a level: their progress, or the offer to build
   * them.
   */
  Response indexing(String base, String level, String wanted, int status) throws IOException {
    Optional<BackgroundTask> errand = errands.find(level);
    if (errand.isPresent() && !errand.get().isOver()) {
      return progress(level, errand.get());
    }
    ServedPage page = new ServedPage(base, "No index yet");
    page.add("h1").text("There is no index yet");
    page.add("p")
        .text(
            "Looking up links and words needs an index. It is built once, in about the time that it took to read the crawl.");
    errand.flatMap(BackgroundTask::failure).ifPresent(page::addProblem);
    forms.addButton(
        page.main(), base + "index?then=" + URLEncoder.encode(wanted, UTF_8), "Build the index");
    page.add("p")
        .addClass("note")
        .text("'linkshed links " + workbench.source().shown() + " PAGE' builds it too.");
    return page.finish(status);
  }
}
