package linkshed.internal.tools.serve;

import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.engine.stage.Json;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Routes each request to its page. Only a POST starts work or changes a file, and no request names
 * a file's path.
 */
final class Routes implements Closeable {
  static final int MAX_FORM_BYTES = 64 << 10;

  private static final int MAX_CACHED_ANSWERS = 3;
  private static final Pattern ANSWER_PATH =
      Pattern.compile("/answers/(" + Workbench.ID + ")/(.*)");
  private static final Pattern TASK_PATH = Pattern.compile("/work/(\\w+)/(progress|stop)");

  private static final Pattern LIST_PATH =
      Pattern.compile("(?:/answers/(" + Workbench.ID + "))?/(tags|without)");

  /** The only addresses that a form may ask to be led back to. */
  static final Pattern VIEW = Pattern.compile("(page|site|search)\\?[\\w=%+.*-]*");

  private final Workbench workbench;
  private final BackgroundTasks tasks;
  private final WorkbenchPages pages;
  private volatile AnswerPages rootPages;

  /** In access order, so that the least recently used is evicted. */
  private final Map<String, AnswerPages> cachedAnswers = new LinkedHashMap<>(16, 0.75f, true);

  Routes(Workbench workbench, BackgroundTasks tasks, boolean takesQuestions) throws IOException {
    this.workbench = workbench;
    this.tasks = tasks;
    pages = new WorkbenchPages(workbench, tasks, new Forms(workbench, takesQuestions));
    rootPages = new AnswerPages(pages, workbench.source(), "/", workbench.folderQuestion());
  }

  static Response notFound() throws IOException {
    return ServedPage.refusal(404, "there is no such page here");
  }

  /**
   * Open pages hold files of the collection that they were made from, which has moved if it was
   * added to.
   */
  private synchronized void followCollection() throws IOException {
    if (workbench.noticeChange()) {
      IOUtils.close(cachedAnswers.values());
      cachedAnswers.clear();
      rootPages.close();
      rootPages = new AnswerPages(pages, workbench.source(), "/", workbench.folderQuestion());
    }
  }

  Response get(String path, String query) throws IOException, InterruptedException {
    Matcher taskPath = TASK_PATH.matcher(path);
    Matcher answerPath = ANSWER_PATH.matcher(path);
    if (path.equals("/ask")) {
      return pages.questions(
          200,
          new QuestionForm("", "", rootPages.question().choices(), List.of()),
          Optional.empty());
    } else if (taskPath.matches() && taskPath.group(2).equals("progress")) {
      Optional<BackgroundTask> task = tasks.find(taskPath.group(1));
      return Response.json(
          task.isPresent() ? task.get().poll(workbench.stages()) : Json.object().put("over", true));
    }
    Optional<BackgroundTask> task =
        answerPath.matches() ? tasks.find(answerPath.group(1)) : Optional.empty();
    if (task.isPresent() && !task.get().isOver()) {
      return pages.progress(answerPath.group(1), task.get());
    } else if (task.flatMap(BackgroundTask::failure).isPresent()) {
      return pages.questions(200, task.get().question(), task.get().failure());
    }
    synchronized (this) {
      followCollection();
      if (!answerPath.matches()) {
        return path.startsWith("/") ? rootPages.get(path.substring(1), query) : notFound();
      }
      Optional<AnswerPages> found = answerPages(answerPath.group(1));
      return found.isPresent() ? found.get().get(answerPath.group(2), query) : notFound();
    }
  }

  private synchronized Optional<AnswerPages> answerPages(String id) throws IOException {
    if (!cachedAnswers.containsKey(id)) {
      Optional<QuestionForm> question = workbench.question(id);
      if (question.isEmpty()) {
        return Optional.empty();
      }
      if (cachedAnswers.size() == MAX_CACHED_ANSWERS) {
        evict(cachedAnswers.keySet().iterator().next());
      }
      cachedAnswers.put(
          id,
          new AnswerPages(
              pages, workbench.answerFolder(id), WorkbenchPages.baseOf(id), question.get()));
    }
    return Optional.ofNullable(cachedAnswers.get(id));
  }

  private synchronized void evict(String id) throws IOException {
    IOUtils.close(cachedAnswers.remove(id));
  }

  Response post(String path, String query, RequestParameters form) throws IOException {
    if (!pages.forms().areEnabled()) {
      return ServedPage.refusal(
          403, "this server takes no questions; start it with --open-questions");
    } else if (!pages.forms().hasCsrfToken(form)) {
      return ServedPage.refusal(
          403,
          "this request did not come from one of this server's pages; load the page again, and repeat it there");
    }
    Matcher taskPath = TASK_PATH.matcher(path);
    Matcher answerPath = ANSWER_PATH.matcher(path);
    followCollection();
    Matcher listPath = LIST_PATH.matcher(path);
    if (listPath.matches()) {
      return changeList(listPath.group(1), listPath.group(2), form);
    } else if (path.equals("/ask")) {
      return submitQuestion(QuestionForm.of(form, rootPages.question()));
    } else if (path.equals("/index")) {
      return submitIndexing("/", rootPages.question(), query);
    } else if (taskPath.matches() && taskPath.group(2).equals("stop")) {
      tasks.find(taskPath.group(1)).ifPresent(BackgroundTask::stop);
      return Response.seeOther(
          Workbench.ID.matcher(taskPath.group(1)).matches()
              ? WorkbenchPages.baseOf(taskPath.group(1))
              : "/");
    }
    Optional<QuestionForm> question =
        answerPath.matches() ? workbench.question(answerPath.group(1)) : Optional.empty();
    if (question.isPresent() && answerPath.group(2).equals("index")) {
      return submitIndexing(WorkbenchPages.baseOf(answerPath.group(1)), question.get(), query);
    } else if (question.isPresent() && answerPath.group(2).equals("remove")) {
      return remove(answerPath.group(1));
    }
    return notFound();
  }

  /** The id is that of the answer whose page the form is on; null for the served folder's pages. */
  private synchronized Response changeList(@Nullable String id, String list, RequestParameters form)
      throws IOException {
    Optional<AnswerPages> answer = id == null ? Optional.of(rootPages) : answerPages(id);
    if (answer.isEmpty()) {
      return notFound();
    } else if (list.equals("tags")) {
      return answer.get().tag(form);
    }
    String undone = form.text("undo");
    if (undone.isEmpty()) {
      workbench.lists().setLeftOut(LeftOut.only(form.text("name")), true);
    } else {
      workbench.lists().setLeftOut(undone, false);
    }
    return form.text("then").equals("ask") || !answer.get().hasReport()
        ? Response.seeOther("/ask")
        : submitQuestion(answer.get().question());
  }

  /** Every question leaves out what is on the user's list at the time. */
  private synchronized Response submitQuestion(QuestionForm asked) throws IOException {
    QuestionForm question = asked.leavingOut(workbench.lists().leftOut());
    workbench.validate(question);
    evict(question.id());
    return tasks.submit(
            question.id(),
            question.title(),
            question,
            terminal -> workbench.answer(question, terminal))
        ? Response.seeOther(WorkbenchPages.baseOf(question.id()))
        : queueFull(question);
  }

  private Response submitIndexing(String base, QuestionForm question, String query)
      throws IOException {
    String then = RequestParameters.parse(query).text("then");
    return tasks.submit(
            question.level(),
            "Building the index",
            question,
            terminal -> workbench.prepare(question.level(), terminal))
        ? Response.seeOther(base + (VIEW.matcher(then).matches() ? then : ""))
        : queueFull(question);
  }

  private Response queueFull(QuestionForm question) throws IOException {
    return pages.questions(
        503,
        question,
        Optional.of(
            "there are "
                + BackgroundTasks.MAX_QUEUED
                + " questions waiting already; ask again when one has been answered"));
  }

  private synchronized Response remove(String id) throws IOException {
    if (tasks.underWay().containsKey(id)) {
      return ServedPage.refusal(409, "this question is being answered; stop that first");
    }
    evict(id);
    workbench.remove(id);
    return Response.seeOther("/ask");
  }

  @Override
  public synchronized void close() throws IOException {
    tasks.close();
    IOUtils.close(cachedAnswers.values());
    rootPages.close();
  }
}
