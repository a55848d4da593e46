package linkshed.internal.engine.task;

import java.io.IOException;
import java.security.PrivilegedExceptionAction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.security.UserGroupInformation;

/**
 * Work beside a task's own thread, done as the task's user. A shared pool's thread acts as the
 * process's user, who on a cluster may not read the job's files.
 */
public final class HelperThread<T> implements AutoCloseable {
  private final FutureTask<T> result;
  private final Thread thread;

  private HelperThread(FutureTask<T> result, Thread thread) {
    this.thread = thread;
    this.result = result;
  }

  public static <T> HelperThread<T> start(PrivilegedExceptionAction<T> work) throws IOException {
    UserGroupInformation user = UserGroupInformation.getCurrentUser();
    FutureTask<T> result = new FutureTask<>(() -> user.doAs(work));
    Thread thread = new Thread(result, "linkshed-helper");
    thread.setDaemon(true);
    thread.start();
    return new HelperThread<>(result, thread);
  }

  /** Work on one of several numbers. */
  @FunctionalInterface
  public interface Step {
    void run(int number) throws IOException, InterruptedException, ClassNotFoundException;
  }

  /**
   * Does a step for each number below a count, on up to so many threads. The first failure stops
   * the rest, and is thrown as it is.
   */
  public static void forEach(int count, int threads, Step step) throws IOException {
    AtomicInteger next = new AtomicInteger();
    BlockingQueue<Optional<Throwable>> ends = new LinkedBlockingQueue<>();
    List<HelperThread<Boolean>> helpers = new ArrayList<>();
    try {
      while (helpers.size() < Math.min(count, threads)) {
        helpers.add(
            start(
                () -> {
                  try {
                    for (int number;
                        !Thread.currentThread().isInterrupted()
                            && (number = next.getAndIncrement()) < count; ) {
                      step.run(number);
                    }
                    return ends.add(Optional.empty());
                  } catch (Throwable failure) {
                    return ends.add(Optional.of(failure));
                  }
                }));
      }
      for (int i = 0; i < helpers.size(); i++) {
        Throwable failure = ends.take().orElse(null);
        if (failure instanceof RuntimeException unchecked) {
          throw unchecked;
        } else if (failure instanceof Error error) {
          throw error;
        } else if (failure != null) {
          throw failure instanceof IOException io ? io : new IOException(failure);
        }
      }
    } catch (InterruptedException e) {
      throw StoppedException.after(e);
    } finally {
      next.set(count);
      helpers.forEach(HelperThread::close);
    }
  }

  /** Waits for the work's result, or throws its failure. */
  public T join() throws IOException {
    try {
      return result.get();
    } catch (ExecutionException e) {
      throw new IOException(e.getMessage(), e.getCause());
    } catch (InterruptedException e) {
      throw StoppedException.after(e);
    }
  }

  /** Interrupts work that is still going on, and waits until it can write no more. */
  @Override
  public void close() {
    result.cancel(true);
    boolean stopped = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        stopped = true;
      }
    }
    if (stopped) {
      Thread.currentThread().interrupt();
    }
  }
}
