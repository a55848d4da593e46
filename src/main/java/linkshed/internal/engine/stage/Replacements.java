package linkshed.internal.engine.stage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import linkshed.internal.engine.job.Inventory;
import linkshed.internal.engine.job.Renames;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Moves finished stages from {@code _work} into the places of earlier results. The moves are listed
 * in a journal first, so whoever next holds the lock completes them if this run cannot.
 */
final class Replacements {
  private static final String JOURNAL = OutputFolder.WORK + "/replacing.json";

  private Replacements() {}

  static boolean areUnderWay(Configuration conf, Path output) throws IOException {
    return Json.read(conf, new Path(output, JOURNAL)).isPresent();
  }

  /** Takes each stage's folder in {@code _work}, by the stage's name. */
  static void make(Configuration conf, Path output, Map<String, Path> waiting) throws IOException {
    if (!waiting.isEmpty()) {
      ObjectNode journal = Json.object();
      waiting.forEach((stage, folder) -> journal.put(stage, folder.getName()));
      Json.write(conf, new Path(output, JOURNAL), journal);
      complete(conf, output);
    }
  }

  static void complete(Configuration conf, Path output) throws IOException {
    Optional<ObjectNode> journal = Json.read(conf, new Path(output, JOURNAL));
    if (journal.isEmpty()) {
      EarlierResults.cancel(conf, output);
    } else {
      EarlierResults.complete(conf, output);
      for (Map.Entry<String, JsonNode> move : journal.get().properties()) {
        // The journal is a file like any other, and must not lead out of the folder.
        if (move.getKey().matches("[\\w-]+") && move.getValue().asText().matches("[\\w-]+")) {
          move(
              conf,
              new Path(output, OutputFolder.WORK + "/" + move.getValue().asText()),
              new Path(output, move.getKey()));
        }
      }
      output.getFileSystem(conf).delete(new Path(output, JOURNAL), false);
    }
  }

  /** Moves a finished stage. After a crash it goes on where it stopped. */
  static void move(Configuration conf, Path from, Path to) throws IOException {
    Optional<ObjectNode> description = Json.read(conf, new Path(from, StageResult.FILE));
    if (description.isEmpty()) {
      return;
    }
    FileSystem fs = from.getFileSystem(conf);
    Inventory left = Inventory.of(fs, from);
    // _stage.json is deleted first and written last, so a half-moved stage never looks finished.
    fs.delete(new Path(to, StageResult.FILE), false);
    if (Inventory.from(description.get().path(Inventory.KEY)).faultIn(left).isEmpty()) {
      fs.delete(to, true);
    }
    for (String name : left.sizes().keySet()) {
      Path file = new Path(to, name);
      fs.mkdirs(file.getParent());
      fs.delete(file, false);
      Renames.rename(fs, new Path(from, name), file);
    }
    Json.write(conf, new Path(to, StageResult.FILE), description.get());
    fs.delete(new Path(from, StageResult.FILE), false);
  }
}
