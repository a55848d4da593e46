package linkshed.internal.engine.stage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import linkshed.internal.engine.job.Renames;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;

/**
 * Copies stages' tables and reports to the top of the output folder. The manifest says whose each
 * is.
 */
final class PublishedFiles {
  private PublishedFiles() {}

  /**
   * Copies what is missing or cut short, what another fingerprint made, and all of the stages just
   * committed.
   *
   * @param withdraw whether to remove the files of stages that are out of date
   */
  static void update(
      Configuration conf,
      OutputFolder folder,
      Map<String, StageResult> stages,
      Set<String> committed,
      boolean withdraw)
      throws IOException {
    FileSystem fs = folder.path().getFileSystem(conf);
    ObjectNode before = folder.manifest().withObjectProperty("files");
    ObjectNode after = before.deepCopy();
    for (Map.Entry<String, JsonNode> file : before.properties()) {
      if (withdraw && folder.current(file.getValue().path("stage").asText()).isEmpty()) {
        after.remove(file.getKey());
      }
    }
    Map<String, Path> copies = new LinkedHashMap<>();
    for (Map.Entry<String, StageResult> stage : stages.entrySet()) {
      after
          .properties()
          .removeIf(file -> file.getValue().path("stage").asText().equals(stage.getKey()));
      for (FileStatus file : filesOf(conf, stage.getValue())) {
        String name = file.getPath().getName();
        after
            .putObject(name)
            .put("stage", stage.getKey())
            .put("fingerprint", stage.getValue().fingerprint());
        if (committed.contains(stage.getKey())
            || !after.get(name).equals(before.get(name))
            || size(fs, new Path(folder.path(), name)) < file.getLen()) {
          Path copy = new Path(folder.path(), OutputFolder.WORK + "/" + name);
          FileUtil.copy(file.getPath().getFileSystem(conf), file, fs, copy, false, true, conf);
          copies.put(name, copy);
        }
      }
    }
    // Files change only once every copy is made, so a full disk leaves the earlier set whole.
    for (Map.Entry<String, JsonNode> file : before.properties()) {
      if (!after.has(file.getKey()) || copies.containsKey(file.getKey())) {
        fs.delete(new Path(folder.path(), new Path(file.getKey()).getName()), false);
      }
    }
    folder.writeManifest(after);
    for (Map.Entry<String, Path> copy : copies.entrySet()) {
      Path target = new Path(folder.path(), copy.getKey());
      fs.delete(target, false);
      Renames.rename(fs, copy.getValue(), target);
    }
  }

  /** -1 for a missing file. */
  private static long size(FileSystem fs, Path file) throws IOException {
    try {
      return fs.getFileStatus(file).getLen();
    } catch (FileNotFoundException e) {
      return -1;
    }
  }

  private static FileStatus[] filesOf(Configuration conf, StageResult stage) throws IOException {
    Path files = new Path(stage.folder(), StageResult.FILES);
    FileSystem fs = files.getFileSystem(conf);
    FileStatus[] found = fs.exists(files) ? fs.listStatus(files) : new FileStatus[0];
    Arrays.sort(found, Comparator.comparing(FileStatus::getPath));
    return found;
  }
}
