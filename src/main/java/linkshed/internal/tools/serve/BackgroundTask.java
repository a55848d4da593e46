package linkshed.internal.tools.serve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import linkshed.internal.engine.progress.Progress;
import linkshed.internal.engine.progress.ProgressListener;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.stage.Json;
import org.jspecify.annotations.Nullable;

/** Answers a question or builds an index in the background, and keeps its progress for a page. */
final class BackgroundTask implements Runnable, ProgressListener {
  private static final int MAX_LINES = 200;
  private static final long LONG_POLL_MILLIS = 250;
  private static final String STOPPED = "the work was stopped";

  /** The work itself. What it prints on the terminal becomes the task's progress. */
  @FunctionalInterface
  interface Body {
    void run(Terminal terminal) throws IOException;
  }

  private final String title;
  private final QuestionForm question;
  private final Body body;
  private final Function<Throwable, String> explain;
  private final Consumer<String> log;
  private final List<List<String>> lines = new ArrayList<>();
  private @Nullable Progress latest;
  private double fractionDone;
  private boolean started;
  private boolean stopped;
  private boolean over;
  private @Nullable String failure;

  /** Set only while the body runs, so that a late stop cannot interrupt the next task. */
  private @Nullable Thread thread;

  BackgroundTask(
      String title,
      QuestionForm question,
      Body body,
      Function<Throwable, String> explain,
      Consumer<String> log) {
    this.title = title;
    this.question = question;
    this.body = body;
    this.explain = explain;
    this.log = log;
  }

  String title() {
    return title;
  }

  QuestionForm question() {
    return question;
  }

  @Override
  public void run() {
    if (!start()) {
      return;
    }
    long startNanos = System.nanoTime();
    String problem = "the work failed"; // Stands if explaining fails too, as it may without memory.
    try {
      runBody();
      problem = null;
    } catch (Throwable e) {
      problem = explain.apply(e);
    } finally {
      end(problem, (System.nanoTime() - startNanos) / 1e9);
    }
  }

  private synchronized boolean start() {
    started = !stopped;
    thread = started ? Thread.currentThread() : null;
    return started;
  }

  private void runBody() throws IOException {
    try {
      Terminal terminal = Terminal.silent();
      terminal.listen(this);
      body.run(terminal);
    } finally {
      synchronized (this) {
        thread = null;
        Thread.interrupted();
      }
    }
  }

  private synchronized void end(@Nullable String problem, double seconds) {
    failure = problem != null && stopped ? STOPPED : problem;
    over = true;
    notifyAll();
    log.accept(
        title + ": " + failure().orElse(String.format(Locale.ROOT, "done in %.2f s", seconds)));
  }

  /** Interrupts the work, or ends the task at once if it is still in the queue. */
  synchronized void stop() {
    stopped = true;
    if (thread != null) {
      thread.interrupt();
    } else if (!started && !over) {
      end(STOPPED, 0);
    }
  }

  synchronized boolean isOver() {
    return over;
  }

  synchronized Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public synchronized void progress(Progress progress) {
    latest = progress;
  }

  @Override
  public synchronized void line(String label, String text) {
    if (lines.size() < MAX_LINES
        && !text.equals("up to date")
        && !text.startsWith("borrowed from")) {
      lines.add(List.of(label, text));
    }
  }

  /**
   * Waits briefly for the task to end, then gives its state for progress.js. Each stage counts for
   * an equal part of the progress bar.
   */
  @SuppressWarnings("WaitNotInLoop") // An early answer does no harm.
  synchronized ObjectNode poll(List<String> stages) throws InterruptedException {
    if (!over) {
      wait(LONG_POLL_MILLIS);
    }
    ObjectNode json = Json.object().put("over", over).put("fraction", 0);
    ArrayNode list = json.putArray("lines");
    lines.forEach(line -> line.forEach(list.addArray()::add));
    if (latest == null) {
      return json.put("now", thread == null ? "Waiting for earlier work to end." : "Starting.");
    }
    int stage = stages.indexOf(latest.stage());
    if (stage >= 0) {
      fractionDone = Math.max(fractionDone, (stage + latest.fraction().orElse(0)) / stages.size());
    }
    json.put("fraction", fractionDone);
    return json.put("now", latest.stage() + ": " + latest.figures());
  }
}
