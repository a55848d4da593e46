package linkshed.internal.tools.serve;

import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.internal.engine.stage.Json;
import org.apache.lucene.util.IOUtils;

/**
 * Leads each request to its page. Only a POST starts work or changes a file, and no request names a
 * file's path.
 */
final class Routes implements Closeable {
  /** For a posted form. */
  static final int MOST_BYTES = 64 << 10;

  private static final int OPEN_ANSWERS = 3;
  private static final Pattern ANSWER = Pattern.compile("/answers/(" + Workbench.ID + ")/(.*)");
  private static final Pattern WORK = Pattern.compile("/work/(\\w+)/(progress|stop)");
  private static final Pattern AFTER_INDEXING =
      Pattern.compile("(page|site|search)\\?[\\w=%+.*-]*");

  private final Workbench workbench;
  private final BackgroundTasks errands;
  private final WorkbenchPages pages;
  private final OpenAnswer own;
  private final Map<String, OpenAnswer> open = new LinkedHashMap<>(16, 0.75f, true);

  Routes(Workbench workbench, BackgroundTasks errands, boolean takesQuestions) throws IOException {
    this.workbench = workbench;
    this.errands = errands;
    pages = new WorkbenchPages(workbench, errands, new Forms(workbench, takesQuestions));
    own = new OpenAnswer(pages, workbench.source(), "/", workbench.first());
  }

  static Response notFound() throws IOException {
    return ServedPage.refusal(404, "there is no such page here");
  }

  Response get(String path, String query) throws IOException, InterruptedException {
    Matcher work = WORK.matcher(path);
    Matcher answer = ANSWER.matcher(path);
    if (path.equals("/ask")) {
      return pages.questions(200, new QuestionForm("", "", own.ask().choices()), Optional.empty());
    } else if (work.matches() && work.group(2).equals("progress")) {
      Optional<BackgroundTask> errand = errands.find(work.group(1));
      return Response.json(
          errand.isPresent()
              ? errand.get().poll(workbench.stages())
              : Json.object().put("over", true));
    }
    Optional<BackgroundTask> errand =
        answer.matches() ? errands.find(answer.group(1)) : Optional.empty();
    if (errand.isPresent() && !errand.get().isOver()) {
      return pages.progress(answer.group(1), errand.get());
    } else if (errand.flatMap(BackgroundTask::failure).isPresent()) {
      return pages.questions(200, errand.get().question(), errand.get().failure());
    }
    synchronized (this) {
      if (!answer.matches()) {
        return path.startsWith("/") ? own.get(path.substring(1), query) : notFound();
      }
      Optional<OpenAnswer> found = opened(answer.group(1));
      return found.isPresent() ? found.get().get(answer.group(2), query) : notFound();
    }
  }

  private synchronized Optional<OpenAnswer> opened(String id) throws IOException {
    if (!open.containsKey(id)) {
      Optional<QuestionForm> ask = workbench.question(id);
      if (ask.isEmpty()) {
        return Optional.empty();
      }
      if (open.size() == OPEN_ANSWERS) {
        forget(open.keySet().iterator().next());
      }
      open.put(
          id, new OpenAnswer(pages, workbench.answerTo(id), WorkbenchPages.baseOf(id), ask.get()));
    }
    return Optional.ofNullable(open.get(id));
  }

  private synchronized void forget(String id) throws IOException {
    IOUtils.close(open.remove(id));
  }

  Response post(String path, String query, RequestParameters form) throws IOException {
    if (!pages.forms().areOpen()) {
      return ServedPage.refusal(
          403, "this server takes no questions; start it with --open-questions");
    } else if (!pages.forms().isOurs(form)) {
      return ServedPage.refusal(
          403,
          "this request did not come from one of this server's pages; load the page again, and repeat it there");
    }
    Matcher work = WORK.matcher(path);
    Matcher answer = ANSWER.matcher(path);
    if (path.equals("/ask")) {
      return ask(form);
    } else if (path.equals("/index")) {
      return index("/", own.ask(), query);
    } else if (work.matches() && work.group(2).equals("stop")) {
      errands.find(work.group(1)).ifPresent(BackgroundTask::stop);
      return Response.seeOther(
          Workbench.ID.matcher(work.group(1)).matches()
              ? WorkbenchPages.baseOf(work.group(1))
              : "/");
    }
    Optional<QuestionForm> asked =
        answer.matches() ? workbench.question(answer.group(1)) : Optional.empty();
    if (asked.isPresent() && answer.group(2).equals("index")) {
      return index(WorkbenchPages.baseOf(answer.group(1)), asked.get(), query);
    } else if (asked.isPresent() && answer.group(2).equals("remove")) {
      return remove(answer.group(1));
    }
    return notFound();
  }

  private synchronized Response ask(RequestParameters form) throws IOException {
    QuestionForm ask = QuestionForm.of(form, own.ask());
    workbench.check(ask);
    forget(ask.id());
    return errands.submit(ask.id(), ask.title(), ask, terminal -> workbench.answer(ask, terminal))
        ? Response.seeOther(WorkbenchPages.baseOf(ask.id()))
        : busy(ask);
  }

  private Response index(String base, QuestionForm ask, String query) throws IOException {
    String then = RequestParameters.parse(query).text("then");
    return errands.submit(
            ask.level(),
            "Building the index",
            ask,
            terminal -> workbench.prepare(ask.level(), terminal))
        ? Response.seeOther(base + (AFTER_INDEXING.matcher(then).matches() ? then : ""))
        : busy(ask);
  }

  private Response busy(QuestionForm ask) throws IOException {
    return pages.questions(
        503,
        ask,
        Optional.of(
            "there are "
                + BackgroundTasks.MAX_QUEUED
                + " questions waiting already; ask again when one has been answered"));
  }

  private synchronized Response remove(String id) throws IOException {
    if (errands.underWay().containsKey(id)) {
      return ServedPage.refusal(409, "this question is being answered; stop that first");
    }
    forget(id);
    workbench.remove(id);
    return Response.seeOther("/ask");
  }

  @Override
  public synchronized void close() throws IOException {
    errands.close();
    IOUtils.close(open.values());
    own.close();
  }
}
