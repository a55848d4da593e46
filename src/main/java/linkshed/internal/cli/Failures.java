package linkshed.internal.cli;

import java.nio.file.AccessDeniedException;
import java.util.Objects;
import java.util.regex.Pattern;
import linkshed.internal.engine.progress.HadoopLog;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.task.StoppedException;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;

/** Says what went wrong in one line. The stack trace goes to the log. */
final class Failures {
  private static final Pattern DISK_FULL =
      Pattern.compile(
          "No space left|Disk quota exceeded|DiskSpace quota|Could not find any valid local directory|No space available");
  private static final String RESUME = " and repeat the command; finished stages are kept";

  private Failures() {}

  /** Whether the driver or a task has refused the input. */
  static boolean isRefusal(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof UsageException || (cause != null && isRefusal(cause));
  }

  /** Prints the line and gives the exit code. */
  static int explain(Throwable failure, Terminal terminal) {
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof UsageException) {
        terminal.error(message);
        return 2;
      } else if (cause instanceof UnsupportedFileSystemException
          || cause instanceof java.net.URISyntaxException) {
        terminal.error(
            message
                + (message.contains("\"s3\"")
                    ? "; write s3a:// in place of s3://"
                    : "; give a local path, or an address that starts with hdfs://, s3a:// or https://"));
        return 2;
      } else if (cause instanceof ClassNotFoundException && message.contains(".hadoop.fs.")) {
        terminal.error(
            message
                + "; this file system needs its connector, so use 'hadoop jar' where that is installed, or copy the files here");
        return 2;
      } else if (cause instanceof AccessControlException
          || cause instanceof AccessDeniedException) {
        terminal.error(
            "permission denied: " + message + "; change its permissions or use another path");
        return 2;
      } else if (cause instanceof StoppedException) {
        terminal.error(message);
        return 1;
      } else if (DISK_FULL.matcher(message).find()) {
        terminal.error("the disk is full; free some space" + RESUME);
        return 1;
      } else if (cause instanceof OutOfMemoryError) {
        terminal.error(
            "out of memory; raise --partitions or the heap ("
                + heapVariable()
                + "=-Xmx8g)"
                + RESUME);
        return 1;
      }
      root = cause;
    }
    HadoopLog.record(failure);
    String where =
        HadoopLog.file()
            .map(file -> "details are in " + file)
            .orElse("--verbose shows the details");
    String what = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    terminal.error(
        what
            + (root.equals(failure) || what.contains(root.toString()) ? "" : ": " + root)
            + "; "
            + where);
    return 1;
  }

  /** The variable that gives this process's JVM its options. */
  private static String heapVariable() {
    return System.getProperty("sun.java.command", "").contains(".RunJar")
        ? "HADOOP_CLIENT_OPTS"
        : "LINKSHED_OPTS";
  }
}
