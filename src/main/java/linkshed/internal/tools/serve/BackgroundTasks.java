package linkshed.internal.tools.serve;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import linkshed.internal.engine.progress.Terminal;

/**
 * Runs errands one at a time, with a short queue. It remembers the latest failures for their pages.
 */
final class BackgroundTasks implements Closeable {
  static final int WAITING = 4;
  private static final int REMEMBERED = 50;

  private final ThreadPoolExecutor worker =
      new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(WAITING));
  private final Map<String, BackgroundTask> byId = new LinkedHashMap<>();
  private final Function<Throwable, String> explain;
  private final Terminal terminal;

  BackgroundTasks(Function<Throwable, String> explain, Terminal terminal) {
    this.explain = explain;
    this.terminal = terminal;
  }

  /** Queues an errand, unless one of that id is under way. Says false if the queue is full. */
  synchronized boolean submit(String id, BackgroundTask errand, BackgroundTask.Body body) {
    if (find(id).filter(earlier -> !earlier.isOver()).isPresent()) {
      return true;
    }
    try {
      worker.execute(() -> run(errand, body));
    } catch (RejectedExecutionException full) {
      return false;
    }
    if (byId.size() >= REMEMBERED) {
      byId.values().removeIf(BackgroundTask::isOver);
    }
    byId.put(id, errand);
    return true;
  }

  private void run(BackgroundTask errand, BackgroundTask.Body body) {
    long start = System.nanoTime();
    Terminal listened = Terminal.silent();
    listened.listen(errand);
    String failure = null;
    try {
      if (!errand.start()) {
        throw new InterruptedIOException("stopped");
      }
      body.run(listened);
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      errand.release();
      failure = explain.apply(e);
    } finally {
      errand.release();
      errand.end(failure);
    }
    terminal.progress(
        "serve",
        errand.title()
            + ": "
            + errand
                .failure()
                .orElse(
                    String.format(
                        Locale.ROOT, "done in %.2f s", (System.nanoTime() - start) / 1e9)));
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
