package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.formats.input.FileOrigin;
import linkshed.internal.formats.input.FormatConfidence;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.pipeline.ingest.files.InputFiles;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Decides which input files are read. A file that the user named always is. One that was found in a
 * folder or by a glob is read only if its format is recognised with enough confidence, so that a
 * README beside some WARCs is not taken for an edge list.
 *
 * @param threshold the confidence that a found file needs: the most that any probed file requires
 * @param named the paths of the named files; may be empty if the threshold excludes nothing
 * @param parents the paths of the folders in which the operands lie
 */
record InputSelection(FormatConfidence threshold, Set<String> named, Set<String> parents) {

  /** This many of the largest files are opened, and as many spread evenly over the list. */
  private static final int PROBES = 16;

  static InputSelection ofAll(InputFiles input) {
    return new InputSelection(FormatConfidence.DOUBTFUL, Set.of(), input.parents());
  }

  static InputSelection of(Configuration conf, InputFiles input) throws IOException {
    List<InputFiles.Entry> files = input.files();
    if (files.size() == 1 || files.stream().allMatch(InputFiles.Entry::named)) {
      return ofAll(input);
    }
    Stream<InputFiles.Entry> largest =
        files.stream()
            .sorted(Comparator.comparingLong(file -> -file.location().size()))
            .limit(PROBES);
    Stream<InputFiles.Entry> spread =
        IntStream.range(0, PROBES)
            .mapToObj(i -> files.get((int) ((long) i * files.size() / PROBES)));
    FormatConfidence threshold = FormatConfidence.DOUBTFUL;
    for (InputFiles.Entry entry : Stream.concat(largest, spread).distinct().toList()) {
      if (threshold != FormatConfidence.SURE && entry.location().size() > 0) {
        try (InputFile file = new InputFile(conf, entry.location(), ofAll(input))) {
          threshold = Collections.max(List.of(threshold, file.requiredOfOtherFiles()));
        }
      }
    }
    return new InputSelection(
        threshold,
        files.stream()
            .filter(InputFiles.Entry::named)
            .map(file -> file.location().id())
            .collect(Collectors.toSet()),
        input.parents());
  }

  boolean admits(String id, FormatReader reader) {
    return threshold == FormatConfidence.DOUBTFUL
        || named.contains(id)
        || reader.confidence().compareTo(threshold) >= 0;
  }

  FileOrigin origin(Path file, long size, long modified) {
    Path parent = file.getParent();
    while (parent != null && !parents.contains(Locations.withinFileSystem(parent))) {
      parent = parent.getParent();
    }
    List<String> segments = List.of(Locations.withinFileSystem(file).substring(1).split("/", -1));
    return new FileOrigin(
        size, segments, parent == null ? segments.size() - 1 : parent.depth(), modified);
  }
}
