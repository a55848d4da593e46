package linkshed.internal.engine.progress;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.avro.mapreduce.AvroKeyInputFormat;
import org.apache.log4j.AppenderSkeleton;
import org.apache.log4j.ConsoleAppender;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.PatternLayout;
import org.apache.log4j.spi.LoggingEvent;
import org.jspecify.annotations.Nullable;

/**
 * Keeps Hadoop's log off the terminal. The file appears only once there is something to put in it.
 */
public final class HadoopLog extends AppenderSkeleton {
  private static final String PATTERN = "%d{ISO8601} %p %c{1}: %m%n";

  /** By the local job's id. */
  private static final Map<String, CompletableFuture<Throwable>> TASK_FAILURES =
      new ConcurrentHashMap<>();

  private static final HadoopLog SINK = new HadoopLog();

  private @Nullable File file;

  private HadoopLog() {
    setLayout(new PatternLayout(PATTERN));
  }

  /** Takes over the log. Only the driver calls this: tasks on a cluster keep the cluster's log. */
  public static void capture(boolean verbose) {
    System.setProperty("log4j.defaultInitOverride", "true");
    Logger root = Logger.getRootLogger();
    root.removeAllAppenders();
    TASK_FAILURES.clear();
    root.setLevel(verbose ? Level.INFO : Level.WARN);
    root.addAppender(SINK);
    if (verbose) {
      root.addAppender(new ConsoleAppender(new PatternLayout(PATTERN), ConsoleAppender.SYSTEM_ERR));
    }
    // These warn at every local job of things that are meant to be so.
    for (String name :
        List.of("metrics2", "mapreduce.JobResourceUploader", "util.NativeCodeLoader")) {
      Logger.getLogger("org.apache.hadoop." + name).setLevel(Level.ERROR);
    }
    Logger.getLogger(AvroKeyInputFormat.class).setLevel(Level.ERROR);
    writeTo(null);
  }

  public static void writeTo(@Nullable File file) {
    synchronized (SINK) {
      SINK.file = file;
    }
  }

  /** A name for the log of a run that has no local folder to keep it in. */
  public static File temporaryFile() {
    return new File(System.getProperty("java.io.tmpdir"), "linkshed-" + UUID.randomUUID() + ".log");
  }

  /** The log file, if anything has been written there. */
  public static Optional<File> file() {
    synchronized (SINK) {
      return Optional.ofNullable(SINK.file).filter(File::exists);
    }
  }

  public static void record(Throwable failure) {
    Logger.getLogger(HadoopLog.class).error("The command failed", failure);
  }

  /** Notes a failure that the command outlives. */
  public static void warn(String what, Throwable failure) {
    Logger.getLogger(HadoopLog.class).warn(what, failure);
  }

  /**
   * What made a local job fail. The local runner reports that nowhere but in its log, and only
   * after it has marked the job as failed, so this may have to wait.
   */
  public static Optional<Throwable> takeTaskFailure(String job) throws InterruptedException {
    try {
      return Optional.of(failureOf(job).get(10, TimeUnit.SECONDS));
    } catch (ExecutionException | TimeoutException e) {
      return Optional.empty();
    } finally {
      TASK_FAILURES.remove(job);
    }
  }

  private static CompletableFuture<Throwable> failureOf(String job) {
    return TASK_FAILURES.computeIfAbsent(job, id -> new CompletableFuture<>());
  }

  @Override
  protected void append(LoggingEvent event) {
    Throwable thrown =
        event.getThrowableInformation() == null
            ? null
            : event.getThrowableInformation().getThrowable();
    if (thrown != null && event.getLoggerName().endsWith("LocalJobRunner")) {
      failureOf(event.getRenderedMessage()).complete(thrown);
    }
    if (file == null) {
      return;
    }
    // A refused run, or a failed question in the workbench, removes its folder and the log in it.
    if (!new File(file.getParent()).isDirectory()) {
      file = temporaryFile();
    }
    try (PrintWriter writer =
        new PrintWriter(
            Files.newBufferedWriter(
                file.toPath(), UTF_8, StandardOpenOption.CREATE, StandardOpenOption.APPEND))) {
      writer.print(layout.format(event));
      if (thrown != null) {
        thrown.printStackTrace(writer);
      }
    } catch (IOException e) {
      // Most likely the disk is full, which the failing job reports.
      file = null;
    }
  }

  @Override
  public void close() {}

  @Override
  public boolean requiresLayout() {
    return true;
  }
}
