package linkshed.internal.testing;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** A finished child process. */
public record Launch(int exit, String out, String err) {
  public static final String JAVA = System.getProperty("java.home") + "/bin/java";
  public static final String QUICK_JVM = "-XX:TieredStopAtLevel=1";

  public static ProcessBuilder command(Object... words) {
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(words).map(Object::toString).toList());
    builder.environment().put("LINKSHED_OPTS", QUICK_JVM);
    return builder;
  }

  /** Runs a command that must succeed. */
  public static Launch ok(ProcessBuilder command) throws IOException, InterruptedException {
    Launch launch = of(command);
    assertEquals(launch.err, 0, launch.exit);
    return launch;
  }

  public static Launch of(ProcessBuilder command) throws IOException, InterruptedException {
    File out = File.createTempFile("linkshed", ".out");
    File err = File.createTempFile("linkshed", ".err");
    Process process = command.redirectOutput(out).redirectError(err).start();
    try {
      assertTrue("hung: " + command.command(), process.waitFor(30, TimeUnit.MINUTES));
      return new Launch(
          process.exitValue(), Files.readString(out.toPath()), Files.readString(err.toPath()));
    } finally {
      process.destroyForcibly();
      Files.delete(out.toPath());
      Files.delete(err.toPath());
    }
  }
}
