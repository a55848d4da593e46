package linkshed.internal.engine.stage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import linkshed.internal.engine.job.Renames;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Keeps results whose first stage has been replaced. They move to a numbered folder under {@code
 * earlier}, which is an output folder like any other. Folders that borrowed them find them there.
 *
 * <p>The moves are listed in a journal first, and are made as a part of {@link Replacements}.
 */
final class EarlierResults {
  static final String FOLDER = "earlier";
  private static final String JOURNAL = OutputFolder.WORK + "/keeping.json";
  private static final String NUMBER = "\\d{1,9}";

  private EarlierResults() {}

  /**
   * Lists a stage and all that follow from it, to be moved. Gives the folder that they will go to.
   */
  static Path plan(Configuration conf, OutputFolder folder, String first) throws IOException {
    FileSystem fs = folder.path().getFileSystem(conf);
    int number =
        1
            + kept(conf, folder.path()).stream()
                .mapToInt(earlier -> Integer.parseInt(earlier.getName()))
                .max()
                .orElse(0);
    ObjectNode journal = Json.object().put("number", number);
    Set<String> stages = new TreeSet<>();
    for (FileStatus entry : fs.listStatus(folder.path())) {
      if (entry.isDirectory() && followsFrom(conf, entry.getPath(), first)) {
        stages.add(entry.getPath().getName());
      }
    }
    stages.forEach(journal.putArray("stages")::add);
    ObjectNode files = folder.manifest().withObjectProperty("files");
    files.properties().removeIf(file -> !stages.contains(file.getValue().path("stage").asText()));
    journal.set("files", files);
    Json.write(conf, new Path(folder.path(), JOURNAL), journal);
    return new Path(folder.path(), FOLDER + "/" + number);
  }

  private static boolean followsFrom(Configuration conf, Path stage, String first)
      throws IOException {
    for (StageResult.Source source :
        StageResult.read(conf, stage).map(StageResult::sources).orElse(List.of())) {
      if (followsFrom(conf, new Path(stage.getParent(), source.stage()), first)) {
        return true;
      }
    }
    return stage.getName().equals(first);
  }

  /** Makes the planned moves, if there are any. It may be repeated after a crash. */
  static void complete(Configuration conf, Path output) throws IOException {
    Optional<ObjectNode> journal = Json.read(conf, new Path(output, JOURNAL));
    if (journal.isEmpty()) {
      return;
    }
    FileSystem fs = output.getFileSystem(conf);
    Path target = new Path(output, FOLDER + "/" + journal.get().path("number").asInt());
    ObjectNode files = journal.get().withObjectProperty("files");
    new OutputFolder(conf, target).writeManifest(files);
    for (Map.Entry<String, JsonNode> file : files.properties()) {
      // The journal is a file like any other, and must not lead out of the folder.
      if (file.getKey().matches("\\w[\\w.-]*") && fs.exists(new Path(output, file.getKey()))) {
        fs.delete(new Path(target, file.getKey()), false);
        Renames.rename(fs, new Path(output, file.getKey()), new Path(target, file.getKey()));
      }
    }
    for (JsonNode stage : journal.get().path("stages")) {
      if (stage.asText().matches("[\\w-]+")) {
        Replacements.move(conf, new Path(output, stage.asText()), new Path(target, stage.asText()));
        fs.delete(new Path(output, stage.asText()), true);
      }
    }
    cancel(conf, output);
  }

  static void cancel(Configuration conf, Path output) throws IOException {
    output.getFileSystem(conf).delete(new Path(output, JOURNAL), false);
  }

  /** An output folder's earlier folders. */
  static List<Path> kept(Configuration conf, Path output) throws IOException {
    Path parent = new Path(output, FOLDER);
    FileSystem fs = parent.getFileSystem(conf);
    return !fs.exists(parent)
        ? List.of()
        : Stream.of(fs.listStatus(parent, entry -> entry.getName().matches(NUMBER)))
            .map(FileStatus::getPath)
            .sorted()
            .toList();
  }

  /** The output folder that keeps a stage's folder as an earlier one, if any does. */
  static Optional<Path> keeperOf(Configuration conf, Path stage) throws IOException {
    Path parent = stage.getParent().getParent();
    return parent != null
            && parent.getName().equals(FOLDER)
            && stage.getParent().getName().matches(NUMBER)
            && OutputFolder.isOutput(conf, parent.getParent())
        ? Optional.of(parent.getParent())
        : Optional.empty();
  }
}
