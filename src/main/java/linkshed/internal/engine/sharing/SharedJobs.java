package linkshed.internal.engine.sharing;

import java.io.IOException;
import java.security.PrivilegedExceptionAction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import linkshed.internal.engine.job.JobLauncher;
import linkshed.internal.engine.job.LocalRunner;
import linkshed.internal.engine.progress.Meter;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.task.StoppedException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.security.UserGroupInformation;

/**
 * Runs many chains of jobs in lockstep. Each has a thread, which waits whenever it launches a job.
 * Once all wait or have ended, one Hadoop job runs the tasks of all those jobs. So there are as
 * many jobs as the longest chain has, and no chain's code knows it.
 */
public final class SharedJobs implements JobLauncher {
  /**
   * A chain's work. It must launch its jobs through this launcher, from the thread that it is
   * given.
   */
  @FunctionalInterface
  public interface Chain {
    void run() throws IOException;
  }

  private record Launched(SharedJob.Member member, CompletableFuture<Void> done) {}

  private final Configuration conf;
  private final Terminal terminal;
  private final Path scratch;

  /** An entry for each launch, and an empty one for each chain that has ended. */
  private final BlockingQueue<Optional<Launched>> events = new LinkedBlockingQueue<>();

  /** Between jobs only a few chains run at once, which bounds the driver's memory. */
  private final Semaphore turns = new Semaphore(LocalRunner.slots());

  /** The scratch folder must be on the file system of the jobs' outputs. */
  public SharedJobs(Configuration conf, Terminal terminal, Path scratch) {
    this.conf = conf;
    this.terminal = terminal;
    this.scratch = scratch;
  }

  /**
   * Gives the number of jobs once every chain has ended, or throws the first failure. The name is
   * for the progress shown.
   */
  @SuppressWarnings("try")
  public int runAll(String name, List<Chain> chains) throws IOException {
    UserGroupInformation user = UserGroupInformation.getCurrentUser();
    ExecutorService threads = Executors.newCachedThreadPool();
    try (Meter meter = terminal.meter(name, "")) {
      List<Future<?>> ends = new ArrayList<>();
      for (Chain chain : chains) {
        ends.add(
            threads.submit(() -> user.doAs((PrivilegedExceptionAction<Boolean>) () -> run(chain))));
      }
      int jobs = 0;
      for (List<Launched> round = await(chains.size());
          !round.isEmpty();
          round = await(round.size())) {
        SharedJob.run(conf, name, scratch, terminal, round.stream().map(Launched::member).toList());
        round.forEach(job -> job.done.complete(null));
        jobs++;
      }
      for (Future<?> end : ends) {
        end.get();
      }
      return jobs;
    } catch (ExecutionException e) {
      throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e.getCause());
    } catch (InterruptedException e) {
      throw StoppedException.after(e);
    } finally {
      stop(threads);
    }
  }

  @Override
  public boolean isShared() {
    return true;
  }

  @Override
  public void launch(Job job) throws IOException, InterruptedException, ClassNotFoundException {
    Launched launched = new Launched(SharedJob.Member.of(job), new CompletableFuture<>());
    events.add(Optional.of(launched));
    turns.release();
    try {
      launched.done.get();
    } catch (ExecutionException e) {
      throw new IOException(e);
    } finally {
      turns.acquireUninterruptibly();
    }
  }

  private boolean run(Chain chain) throws IOException, InterruptedException {
    turns.acquire();
    try {
      chain.run();
      return true;
    } finally {
      turns.release();
      events.add(Optional.empty());
    }
  }

  /** The jobs that so many running chains launch next. */
  private List<Launched> await(int running) throws InterruptedException {
    List<Launched> round = new ArrayList<>();
    for (int i = 0; i < running; i++) {
      events.take().ifPresent(round::add);
    }
    return round;
  }

  /** No chain may go on writing once the folder's lock is given up. */
  private void stop(ExecutorService threads) {
    threads.shutdownNow();
    boolean interrupted = Thread.interrupted();
    try {
      threads.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException again) {
      interrupted = true;
    }
    events.clear();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
