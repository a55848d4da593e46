package linkshed.internal.engine.stage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import linkshed.internal.engine.progress.HadoopLog;
import linkshed.internal.engine.task.StoppedException;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * A lock for file systems that have none. The holder rewrites a file at every heartbeat. Another
 * run watches the file, and takes over once it has not changed for several heartbeats. No clocks
 * need to agree.
 */
final class LeaseLock implements FolderLock {
  static final long BEAT_MILLIS = 3000;
  private static final int MISSED_BEATS = 6;
  private static final int TRIES = 3;

  /** After a running job has been killed, and before the file systems are closed. */
  private static final int HOOK_PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 10;

  private final FileSystem fs;
  private final Path file;
  private final String holder = UUID.randomUUID().toString();
  private final ScheduledExecutorService heart =
      Executors.newSingleThreadScheduledExecutor(
          beat -> {
            Thread thread = new Thread(beat, "linkshed-lock");
            thread.setDaemon(true);
            return thread;
          });
  private final Runnable release = this::close;
  private long beats;

  /** Whether the latest write failed, and so may have left the file empty, cut or missing. */
  private boolean torn;

  private LeaseLock(FileSystem fs, Path file) {
    this.fs = fs;
    this.file = file;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The beat handles its own failures.
  static Optional<FolderLock> take(FileSystem fs, Path file, long beatMillis) throws IOException {
    LeaseLock lock = new LeaseLock(fs, file);
    Optional<String> seen = lock.read();
    if (seen.isPresent()) {
      for (int beat = 0; beat < MISSED_BEATS; beat++) {
        pause(beatMillis);
        if (!lock.read().equals(seen)) {
          return Optional.empty();
        }
      }
      fs.delete(file, false);
    }
    if (!lock.create()) {
      return Optional.empty();
    }
    lock.heart.scheduleWithFixedDelay(lock::beat, beatMillis, beatMillis, TimeUnit.MILLISECONDS);
    ShutdownHookManager.get().addShutdownHook(lock.release, HOOK_PRIORITY);
    return Optional.of(lock);
  }

  /** Says whether this run came first. */
  private boolean create() throws IOException {
    OutputStream out;
    try {
      out = fs.create(file, false);
    } catch (IOException e) {
      if (e instanceof FileAlreadyExistsException || !read().orElse("").isEmpty()) {
        return false;
      }
      throw e;
    }
    try {
      write(out);
    } catch (IOException e) {
      HadoopLog.warn("Could not write " + file, e);
    }
    return true;
  }

  @Override
  public synchronized void confirm() throws IOException {
    if (heart.isShutdown()) {
      throw new StoppedException();
    } else if (!isHeld()) {
      throw new IOException("another run has taken over " + file.getParent().getParent());
    }
  }

  @Override
  public synchronized void close() {
    heart.shutdown();
    try {
      if (isHeld()) {
        fs.delete(file, false);
      }
    } catch (IOException e) {
      // The lease lapses by itself.
      HadoopLog.warn("Could not remove " + file, e);
    }
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(release);
    }
  }

  synchronized void beat() {
    try {
      if (!heart.isShutdown() && isHeld()) {
        torn = true;
        write(fs.create(file, true));
      }
    } catch (IOException e) {
      // The next beat may get through. If none does and another run takes over, confirm says so.
      HadoopLog.warn("Could not renew " + file, e);
    }
  }

  private boolean isHeld() throws IOException {
    String text = read().orElse("");
    return text.startsWith(holder) || (torn && holder.startsWith(text));
  }

  private Optional<String> read() throws IOException {
    for (int tries = 1; ; tries++) {
      try (InputStream in = fs.open(file)) {
        return Optional.of(new String(in.readAllBytes(), UTF_8));
      } catch (FileNotFoundException e) {
        return Optional.empty();
      } catch (IOException e) {
        if (tries == TRIES) {
          throw e;
        }
      }
    }
  }

  private void write(OutputStream out) throws IOException {
    torn = true;
    try (out) {
      out.write((holder + " " + beats++).getBytes(UTF_8));
    }
    torn = false;
  }

  private static void pause(long millis) throws StoppedException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw StoppedException.after(e);
    }
  }
}
