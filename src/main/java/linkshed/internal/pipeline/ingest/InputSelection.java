package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.formats.input.FileOrigin;
import linkshed.internal.formats.input.FormatConfidence;
import linkshed.internal.formats.input.FormatReader;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * How the input's files came to be in it, and so which of those that a format claims are read. One
 * that the user named always is. One that was found in a folder needs the evidence that its
 * neighbours ask for.
 *
 * @param named the paths of the named files; left empty where the bar keeps nothing out
 * @param parents the paths of the folders in which the operands lie
 */
record InputSelection(FormatConfidence bar, Set<String> named, Set<String> parents) {

  /** This many of the largest files are opened, and as many from all over the list. */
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
            .sorted(Comparator.comparingLong(file -> -file.status().getLen()))
            .limit(PROBES);
    Stream<InputFiles.Entry> spread =
        IntStream.range(0, PROBES)
            .mapToObj(i -> files.get((int) ((long) i * files.size() / PROBES)));
    FormatConfidence bar = FormatConfidence.DOUBTFUL;
    for (InputFiles.Entry entry : Stream.concat(largest, spread).distinct().toList()) {
      if (bar != FormatConfidence.SURE && entry.status().getLen() > 0) {
        try (InputFile file = new InputFile(conf, entry.status().getPath(), ofAll(input))) {
          bar = Collections.max(List.of(bar, file.bar()));
        }
      }
    }
    return new InputSelection(
        bar,
        files.stream()
            .filter(InputFiles.Entry::named)
            .map(file -> file.status().getPath().toString())
            .collect(Collectors.toSet()),
        input.parents());
  }

  boolean admits(Path path, FormatReader reader) {
    return bar == FormatConfidence.DOUBTFUL
        || named.contains(path.toString())
        || reader.confidence().compareTo(bar) >= 0;
  }

  FileOrigin origin(FileStatus file) {
    Path parent = file.getPath().getParent();
    while (parent != null && !parents.contains(parent.toUri().getPath())) {
      parent = parent.getParent();
    }
    List<String> segments = List.of(file.getPath().toUri().getPath().substring(1).split("/", -1));
    return new FileOrigin(
        file.getLen(),
        segments,
        parent == null ? segments.size() - 1 : parent.depth(),
        file.getModificationTime());
  }
}
