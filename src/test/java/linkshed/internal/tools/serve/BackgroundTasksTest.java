package linkshed.internal.tools.serve;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import linkshed.internal.engine.progress.Terminal;
import org.junit.After;
import org.junit.Test;

public class BackgroundTasksTest {
  private static final Optional<String> STOPPED = Optional.of("the work was stopped");

  private final BackgroundTasks tasks = new BackgroundTasks(Throwable::toString, Terminal.silent());

  /** For each queued task that ran, whether its thread was interrupted. */
  private final List<Boolean> interrupted = new ArrayList<>();

  @After
  public void close() {
    tasks.close();
  }

  @Test
  public void theQueueIsBoundedAndWorkCanBeStopped() throws Exception {
    fillTheQueue();
    assertFalse(enqueue("one too many"));
    stop("0");
    stop("running");
    assertEquals(Optional.empty(), outcome(String.valueOf(BackgroundTasks.MAX_QUEUED - 1)));
    assertEquals(STOPPED, outcome("running"));
    assertEquals(Collections.nCopies(BackgroundTasks.MAX_QUEUED - 1, false), interrupted);
  }

  @Test
  public void aTaskStoppedInTheQueueEndsAtOnceAndGivesUpItsPlace() throws Exception {
    fillTheQueue();
    stop("1");
    assertTrue("the place is free", enqueue("late"));
    assertFalse(tasks.underWay().containsKey("1"));
    assertEquals(STOPPED, outcome("1"));
  }

  @Test
  public void aTaskStoppedInTheQueueCanBeAskedForAgain() throws Exception {
    fillTheQueue();
    stop("1");
    assertTrue(enqueue("1"));
    stop("running");
    assertEquals(Optional.empty(), outcome("1"));
  }

  @Test
  public void anyErrorIsAFailure() throws Exception {
    submit(
        "broken",
        terminal -> {
          throw new NoClassDefFoundError("Gone");
        });
    assertEquals(Optional.of("java.lang.NoClassDefFoundError: Gone"), outcome("broken"));
  }

  /** Starts a task that runs until it is stopped, and queues tasks "0", "1" and so on behind it. */
  private void fillTheQueue() throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    submit(
        "running",
        terminal -> {
          started.countDown();
          while (!Thread.currentThread().isInterrupted()) {
            LockSupport.park();
          }
          throw new InterruptedIOException();
        });
    started.await();
    for (int i = 0; i < BackgroundTasks.MAX_QUEUED; i++) {
      assertTrue(enqueue(String.valueOf(i)));
    }
  }

  private boolean enqueue(String id) {
    return submit(id, terminal -> interrupted.add(Thread.currentThread().isInterrupted()));
  }

  private boolean submit(String id, BackgroundTask.Body body) {
    return tasks.submit(id, id, new QuestionForm("", "", Map.of(), List.of()), body);
  }

  private void stop(String id) {
    tasks.find(id).orElseThrow().stop();
  }

  /** Waits for a task to end, and gives its failure. */
  private Optional<String> outcome(String id) throws InterruptedException {
    BackgroundTask task = tasks.find(id).orElseThrow();
    while (!task.isOver()) {
      task.poll(List.of());
    }
    return task.failure();
  }
}
