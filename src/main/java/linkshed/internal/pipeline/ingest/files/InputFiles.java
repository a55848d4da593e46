package linkshed.internal.pipeline.ingest.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.task.HelperThread;
import linkshed.internal.formats.http.HttpLogins;
import linkshed.internal.formats.http.WebAddress;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The files that the operands name, each once and in a fixed order.
 *
 * @param parents the paths of the folders in which the operands lie
 * @param hidden how many hidden files and folders were skipped
 */
public record InputFiles(List<Entry> files, Set<String> parents, int hidden) {
  /** Beyond so many files on other machines, each is looked at only when its task reads it. */
  private static final int LOOKED_AT_FIRST = 500;

  private static final int THREADS = 8;

  /**
   * An input file.
   *
   * @param shown its name for messages: relative, absolute or a URI, as the user typed it
   * @param named whether an operand or a list names just this file, so that it must be readable
   */
  public record Entry(InputLocation location, String shown, boolean named) {}

  public static InputFiles list(Configuration conf, Inputs inputs) throws IOException {
    Walk walk = new Walk(conf);
    for (String operand : inputs.paths()) {
      walk.addOperand(operand);
    }
    List<Entry> others = new ArrayList<>();
    if (inputs.paths().size() < inputs.operands().size() || !inputs.list().isEmpty()) {
      HttpLogins logins = new HttpLogins(System.getenv());
      inputs.operands().stream()
          .filter(WebAddress::isOne)
          .map(typed -> inputs.onWeb(logins.typed(WebAddress.parse(typed))))
          .forEach(file -> others.add(new Entry(file, file.id(), true)));
      others.addAll(
          inputs.list().isEmpty() ? List.of() : new InputListReader(conf, inputs, logins).read());
    }
    others.forEach(walk::addListed);
    int[] remote = {0};
    return new InputFiles(List.copyOf(walk.files.values()), walk.parents, walk.hidden)
        .lookedAt(conf, file -> file.isLocal() || remote[0]++ < LOOKED_AT_FIRST);
  }

  /** The same files, with the size and version of those that pass a test. */
  public InputFiles lookedAt(Configuration conf, Predicate<InputLocation> wanted)
      throws IOException {
    Entry[] all = files.toArray(Entry[]::new);
    int[] unseen =
        IntStream.range(0, all.length)
            .filter(i -> all[i].location.size() < 0 && wanted.test(all[i].location))
            .toArray();
    HelperThread.forEach(
        unseen.length,
        THREADS,
        i -> {
          Entry file = all[unseen[i]];
          all[unseen[i]] = new Entry(file.location.lookedAt(conf), file.shown, file.named);
        });
    return new InputFiles(List.of(all), parents, hidden);
  }

  /** Each file's size. One that has not been looked at is taken to be like the others. */
  public long[] sizes() {
    long usual =
        (long)
            files.stream()
                .mapToLong(file -> file.location.size())
                .filter(size -> size >= 0)
                .average()
                .orElse(0);
    return files.stream()
        .mapToLong(file -> file.location.size() < 0 ? usual : file.location.size())
        .toArray();
  }

  public long bytes() {
    return LongStream.of(sizes()).sum();
  }

  private static final class Walk {
    private static final int MAX_DEPTH = 32;

    private final Configuration conf;

    private final Map<Path, Entry> files = new TreeMap<>();
    private final Set<String> parents = new TreeSet<>();
    private final Set<String> addresses = new HashSet<>();
    private final Map<String, Integer> namesakes = new HashMap<>();
    private int hidden;
    private int found;

    Walk(Configuration conf) {
      this.conf = conf;
    }

    /** Addresses that differ only in what is not shown are told apart by a number. */
    void addListed(Entry file) {
      InputLocation location = file.location;
      if (!location.isOnWeb()) {
        files.merge(location.path(), file, (old, fresh) -> old.named ? old : fresh);
      } else if (addresses.add(location.mirrors().get(0).url())) {
        int number = namesakes.merge(location.id(), 1, Integer::sum);
        String id = location.id() + (number == 1 ? "" : " (" + number + ")");
        files.put(new Path("web", null, "/" + id), new Entry(location.named(id), id, true));
      }
    }

    void addOperand(String operand) throws IOException {
      Path path = Locations.parse(operand);
      FileSystem fs = path.getFileSystem(conf);
      int before = found;
      // A name that exists as typed is never a glob.
      if (fs.exists(path)) {
        add(fs, fs.getFileStatus(path), path.toString(), true, 0);
      } else {
        List<FileStatus> matches = Globs.matches(fs, path);
        if (matches.isEmpty()) {
          throw new UsageException(
              operand
                  + ": no such file or folder"
                  + (Locations.hasScheme(path) || Locations.isLocal(fs.makeQualified(path))
                      ? ""
                      : " on " + fs.getUri())
                  + "; check the path");
        }
        for (FileStatus match : matches) {
          addFound(fs, match, shownMatch(fs, path, match.getPath()), 0);
        }
      }
      if (found == before) {
        throw new UsageException(operand + " holds no input files; give a crawl or an edge list");
      }
    }

    private void addFound(FileSystem fs, FileStatus status, String shown, int depth)
        throws IOException {
      Path path = status.getPath();
      // Skips output folders, including this run's own, which has its manifest by now.
      if (status.isDirectory() && OutputFolder.isOutput(conf, path)) {
        return;
      }
      if (path.getName().startsWith(".") || path.getName().startsWith("_")) {
        hidden++;
      } else {
        add(fs, status, shown, false, depth);
      }
    }

    private void add(FileSystem fs, FileStatus status, String shown, boolean named, int depth)
        throws IOException {
      if (depth == 0 && status.getPath().getParent() != null) {
        parents.add(Locations.withinFileSystem(status.getPath().getParent()));
      }
      if (!status.isDirectory()) {
        found++;
        files.merge(
            status.getPath(),
            new Entry(InputLocation.of(status), shown, named),
            (old, fresh) -> old.named ? old : fresh);
        return;
      }
      if (depth == MAX_DEPTH) {
        throw new UsageException(
            shown + " lies " + MAX_DEPTH + " folders deep; remove the link that makes a loop");
      }
      for (FileStatus child : fs.listStatus(status.getPath())) {
        addFound(
            fs,
            child,
            (shown.endsWith("/") ? shown : shown + "/") + child.getPath().getName(),
            depth + 1);
      }
    }

    private static String shownMatch(FileSystem fs, Path pattern, Path match) {
      if (Locations.hasScheme(pattern)) {
        return match.toString();
      }
      String path = Locations.withinFileSystem(match);
      String here = Locations.withinFileSystem(fs.getWorkingDirectory()) + "/";
      return !pattern.isAbsolute() && path.startsWith(here) ? path.substring(here.length()) : path;
    }
  }
}
