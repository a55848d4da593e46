package linkshed.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.internal.cli.Cli;
import linkshed.internal.engine.progress.Terminal;
import org.apache.hadoop.mapred.JobConf;

/** A finished call of the command line, made in this process. */
public record Run(int exit, String out, String err) {
  public static Run of(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
    int exit =
        new Cli(terminal).run(JobConf::new, Arrays.stream(words).map(Object::toString).toList());
    return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  /**
   * Runs a command line that linkshed printed, as a shell would split it, with another folder for
   * "rerun".
   */
  public static void again(String line, File out) {
    List<Object> words = new ArrayList<>();
    for (Matcher word = Pattern.compile("(?:'[^']*'|\\\\'|[^ '])+").matcher(line); word.find(); ) {
      String plain = word.group().replaceAll("'([^']*)'|\\\\(')", "$1$2");
      words.add(plain.equals("rerun") ? out : plain);
    }
    ok(words.subList(1, words.size()).toArray());
  }

  /** Runs a command that must succeed. */
  public static Run ok(Object... words) {
    Run run = of(words);
    assertEquals(run.err, 0, run.exit);
    return run;
  }

  /** Runs a command that must be refused with exit 2 and one line, and gives that line. */
  public static String refused(Object... words) {
    Run run = of(words);
    assertEquals(run.err, 2, run.exit);
    List<String> lines = run.err.lines().dropWhile(line -> !line.startsWith("linkshed: ")).toList();
    assertEquals(run.err, 1, lines.size());
    return lines.get(0);
  }
}
