package linkshed.internal.tools.serve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import linkshed.internal.engine.progress.Progress;
import linkshed.internal.engine.progress.ProgressListener;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.stage.Json;
import org.jspecify.annotations.Nullable;

/** Work that a page has asked for, and how far it has come. */
final class BackgroundTask implements ProgressListener {
  private static final int MOST_LINES = 200;

  /** How long a page's request for news is held, unless the work ends. */
  private static final long HOLD_MILLIS = 250;

  /** What there is to do, on a terminal that only this listens to. */
  @FunctionalInterface
  interface Body {
    void run(Terminal terminal) throws IOException;
  }

  private final String title;
  private final QuestionForm ask;
  private final List<List<String>> lines = new ArrayList<>();
  private @Nullable Progress latest;
  private @Nullable Thread worker;
  private double reached;
  private boolean stopped;
  private boolean over;
  private @Nullable String failure;

  BackgroundTask(String title, QuestionForm ask) {
    this.title = title;
    this.ask = ask;
  }

  String title() {
    return title;
  }

  QuestionForm ask() {
    return ask;
  }

  /** Takes the calling thread for the work, unless it was stopped while it waited. */
  synchronized boolean start() {
    worker = stopped ? null : Thread.currentThread();
    return !stopped;
  }

  /** From here on, {@link #stop} leaves the thread alone. */
  synchronized void release() {
    worker = null;
    Thread.interrupted();
  }

  synchronized void end(@Nullable String why) {
    failure = why != null && stopped ? "the work was stopped" : why;
    over = true;
    notifyAll();
  }

  synchronized void stop() {
    stopped = true;
    if (worker != null) {
      worker.interrupt();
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
    if (lines.size() < MOST_LINES
        && !text.equals("up to date")
        && !text.startsWith("borrowed from")) {
      lines.add(List.of(label, text));
    }
  }

  /**
   * For the script of the page that waits. Each of the stages counts for an equal part of the work.
   */
  @SuppressWarnings("WaitNotInLoop") // An early answer does no harm.
  synchronized ObjectNode news(List<String> stages) throws InterruptedException {
    if (!over) {
      wait(HOLD_MILLIS);
    }
    ObjectNode json = Json.object().put("over", over).put("fraction", 0);
    ArrayNode list = json.putArray("lines");
    lines.forEach(line -> line.forEach(list.addArray()::add));
    if (latest == null) {
      return json.put("now", worker == null ? "Waiting for earlier work to end." : "Starting.");
    }
    int place = stages.indexOf(latest.stage());
    reached =
        Math.max(reached, place < 0 ? 0 : (place + latest.fraction().orElse(0)) / stages.size());
    json.put("fraction", reached);
    return json.put("now", latest.stage() + ": " + latest.figures());
  }
}
