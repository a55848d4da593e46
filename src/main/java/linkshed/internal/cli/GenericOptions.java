package linkshed.internal.cli;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.UsageException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.util.GenericOptionsParser;

/** Hadoop's generic options. Its own parser wants them first; here they may stand anywhere. */
final class GenericOptions {
  private static final Set<String> NAMES =
      Set.of("-conf", "-D", "-fs", "-jt", "-files", "-libjars", "-archives", "-tokenCacheFile");

  private GenericOptions() {}

  /** Applies the generic options to a configuration, and gives the other words. */
  static List<String> apply(Configuration conf, List<String> words) throws IOException {
    List<String> generic = new ArrayList<>();
    List<String> rest = new ArrayList<>();
    for (Iterator<String> next = words.iterator(); next.hasNext(); ) {
      String word = next.next();
      if (word.equals("--")) {
        rest.add(word);
        next.forEachRemaining(rest::add);
      } else if (NAMES.contains(word)) {
        if (!next.hasNext()) {
          throw new UsageException(word + " needs a value; see 'linkshed --help'");
        }
        generic.addAll(List.of(word, checked(word, next.next())));
      } else if (word.startsWith("-D")) {
        generic.addAll(List.of("-D", checked("-D", word.substring(2))));
      } else {
        rest.add(word);
      }
    }
    if (!generic.isEmpty()) {
      new GenericOptionsParser(conf, generic.toArray(String[]::new));
    }
    return rest;
  }

  private static String checked(String option, String value) {
    if (option.equals("-D") && !value.contains("=")) {
      throw new UsageException("-D cannot be '" + value + "'; write -D name=value");
    }
    if (option.equals("-conf")) {
      if (!new File(value).isFile()) {
        throw new UsageException(value + ": no such file; check the path given to -conf");
      }
      try {
        Configuration alone = new Configuration(false);
        alone.addResource(Locations.parse(value));
        alone.size();
      } catch (RuntimeException e) {
        throw new UsageException(
            value + " is not a Hadoop configuration file; see workflows/ for examples", e);
      }
    }
    return value;
  }
}
