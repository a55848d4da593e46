package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkshed.internal.tools.serve.ServedPage.addLink;

import java.io.IOException;
import java.net.URLEncoder;
import java.util.Map;
import java.util.Optional;
import linkshed.internal.text.Clip;
import org.jsoup.nodes.Element;

/** The pages that take a question, list the earlier ones, and wait for work. */
record WorkbenchPages(Workbench workbench, BackgroundTasks tasks, Forms forms) {
  static String baseOf(String id) {
    return "/answers/" + id + "/";
  }

  /** The form and the earlier questions. A problem, if any, is shown above the form. */
  Response questions(int status, QuestionForm shown, Optional<String> problem) throws IOException {
    ServedPage page = new ServedPage("/", "Questions");
    page.add("h1").text("Ask a question");
    page.addNote(
        !forms.areEnabled()
            ? "This server takes no questions."
            : workbench.hasText()
                ? "Name a topic, and get its authorities and their communities in "
                    + workbench.source().shown()
                    + "."
                : workbench.source().shown()
                    + " has links but no text. Name some of its pages to study their neighbourhood.");
    problem.ifPresent(page::addProblem);
    forms.addQuestionForm(page.main(), shown);
    forms.addLeftOut(page.main(), "/", workbench.lists().leftOut(), /* asksAgain= */ false);
    Element list = new Element("ul").addClass("rows");
    Map<String, BackgroundTask> underWay = tasks.underWay();
    underWay.forEach(
        (id, task) -> {
          if (Workbench.ID.matcher(id).matches()) {
            addQuestion(list, id, task.question()).appendElement("span").text("under way");
          }
        });
    for (String id : workbench.answeredIds()) {
      workbench
          .question(id)
          .filter(question -> !underWay.containsKey(id))
          .ifPresent(
              question ->
                  forms.addButton(
                      addQuestion(list, id, question), baseOf(id) + "remove", "Remove"));
    }
    if (list.childrenSize() > 0) {
      page.add("h2").text("Earlier questions").after(list);
    }
    return page.finish(status);
  }

  private static Element addQuestion(Element list, String id, QuestionForm question) {
    Element line = list.appendElement("li").appendElement("div").addClass("line");
    Element name = line.appendElement("div");
    addLink(name, baseOf(id)).attr("dir", "auto").text(question.title());
    name.appendElement("p")
        .addClass("note")
        .text(
            String.join(" · ", question.choices().values())
                + (question.without().isEmpty()
                    ? ""
                    : " · without " + Clip.to(80, String.join(", ", question.without()))));
    return line;
  }

  Response progress(String id, BackgroundTask task) throws IOException {
    ServedPage page = new ServedPage("/", task.title());
    page.add("h1").attr("dir", "auto").text(task.title());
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
   * Stands in for a page whose indexes are missing. It shows their progress, or offers to build
   * them.
   */
  Response indexing(String base, String level, String wanted, int status) throws IOException {
    Optional<BackgroundTask> task = tasks.find(level);
    if (task.isPresent() && !task.get().isOver()) {
      return progress(level, task.get());
    }
    ServedPage page = new ServedPage(base, "No index yet");
    page.add("h1").text("There is no index yet");
    page.add("p")
        .text(
            "Looking up links and words needs an index. It is built once, in about the time that it took to read the crawl.");
    task.flatMap(BackgroundTask::failure).ifPresent(page::addProblem);
    forms.addButton(
        page.main(), base + "index?then=" + URLEncoder.encode(wanted, UTF_8), "Build the index");
    page.addNote("'linkshed links " + workbench.source().shown() + " PAGE' builds it too.");
    return page.finish(status);
  }
}
