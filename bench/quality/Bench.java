import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import linkshed.internal.cli.Cli;
import linkshed.internal.engine.progress.Terminal;
import org.apache.hadoop.mapred.JobConf;

/** What the quality benches share. */
final class Bench {
  private Bench() {}

  static List<List<String>> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().map(line -> List.of(line.split("\t"))).toList();
  }

  /** Runs a command in this process, which spares Java's start. */
  static void linkshed(String... words) throws IOException {
    if (new Cli(Terminal.silent()).run(JobConf::new, List.of(words)) != 0) {
      throw new IOException("failed: linkshed " + String.join(" ", words));
    }
  }

  /** A record of parameters with some changed, as in "terms=100,neighbours=5". */
  @SuppressWarnings("unchecked")
  static <R extends Record> R variant(R model, String changes) {
    RecordComponent[] parameters = model.getClass().getRecordComponents();
    Object[] values = new Object[parameters.length];
    try {
      for (int i = 0; i < values.length; i++) {
        values[i] = parameters[i].getAccessor().invoke(model);
        for (String change : changes.split(",")) {
          if (change.startsWith(parameters[i].getName() + "=")) {
            Double value = Double.valueOf(change.split("=")[1]);
            values[i] = parameters[i].getType() == int.class ? (Object) value.intValue() : value;
          }
        }
      }
      return (R) model.getClass().getConstructors()[0].newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
