package linkshed.internal.engine.task;

import java.io.InterruptedIOException;

/** The user has stopped the command, by Ctrl-C or from the workbench. */
public final class StoppedException extends InterruptedIOException {
  public StoppedException() {
    super("stopped; repeat the command to resume");
  }

  /** Turns a caught interrupt into this, and leaves the thread marked as interrupted. */
  public static StoppedException after(InterruptedException interrupt) {
    Thread.currentThread().interrupt();
    StoppedException stopped = new StoppedException();
    stopped.initCause(interrupt);
    return stopped;
  }
}
