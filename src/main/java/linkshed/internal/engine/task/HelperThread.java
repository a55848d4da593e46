package linkshed.internal.engine.task;

import java.io.IOException;
import java.security.PrivilegedExceptionAction;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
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
