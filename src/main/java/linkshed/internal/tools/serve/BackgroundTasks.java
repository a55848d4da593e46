package linkshed.internal.tools.serve;

import java.io.Closeable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import linkshed.internal.engine.progress.Terminal;

/**
 * Runs tasks one at a time, with a short queue. It keeps recent tasks after they end, so that their
 * pages can show why they failed.
 */
final class BackgroundTasks implements Closeable {
  static final int MAX_QUEUED = 4;
  private static final int MAX_KEPT = 50;

  private final ThreadPoolExecutor worker =
      new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_QUEUED));
  private final Map<String, BackgroundTask> byId = new LinkedHashMap<>();
  private final Function<Throwable, String> explain;
  private final Terminal terminal;

  BackgroundTasks(Function<Throwable, String> explain, Terminal terminal) {
    this.explain = explain;
    this.terminal = terminal;
  }

  /** Queues a task, unless one with that id is under way. Returns false if the queue is full. */
  synchronized boolean submit(
      String id, String title, QuestionForm question, BackgroundTask.Body body) {
    if (underWay().containsKey(id)) {
      return true;
    }
    BackgroundTask task =
        new BackgroundTask(
            title, question, body, explain, line -> terminal.progress("serve", line));
    // Tasks that were stopped while they waited give up their places.
    worker.getQueue().removeIf(queued -> ((BackgroundTask) queued).isOver());
    try {
      worker.execute(task);
    } catch (RejectedExecutionException full) {
      return false;
    }
    if (byId.size() >= MAX_KEPT) {
      byId.values().removeIf(BackgroundTask::isOver);
    }
    byId.put(id, task);
    return true;
  }

  synchronized Optional<BackgroundTask> find(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  synchronized Map<String, BackgroundTask> underWay() {
    Map<String, BackgroundTask> open = new LinkedHashMap<>(byId);
    open.values().removeIf(BackgroundTask::isOver);
    return open;
  }

  @Override
  public void close() {
    underWay().values().forEach(BackgroundTask::stop);
    worker.shutdown();
    try {
      worker.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
