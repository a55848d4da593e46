package linkshed.internal.engine.stage;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import linkshed.internal.engine.Version;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Describes what a stage's result depends on. Equal fingerprints mean that the work is done. */
final class Fingerprints {
  private Fingerprints() {}

  /** The head of the stage's {@code _stage.json}. */
  static ObjectNode describe(Stage stage, Configuration conf, Results earlier) throws IOException {
    return describe(stage, stage.revision(), stage.options(), conf, earlier);
  }

  /** Whether all that an earlier revision made a result from is still there, unchanged. */
  static boolean stillHasInputs(Stage stage, StageResult old, Configuration conf, Results earlier)
      throws IOException {
    List<Option<?>> options =
        stage.options().stream()
            .filter(option -> old.settings().containsKey(option.name()))
            .toList();
    try {
      return describe(stage, old.revision(), options, old.settingsOver(conf), earlier)
          .path("fingerprint")
          .asText()
          .equals(old.fingerprint());
    } catch (UsageException gone) {
      return false;
    }
  }

  private static ObjectNode describe(
      Stage stage, int revision, List<Option<?>> options, Configuration conf, Results earlier)
      throws IOException {
    MessageDigest digest = sha256();
    ObjectNode json = Json.object().put("stage", stage.name());
    json.put("revision", revision).put("linkshed_version", Version.text());
    // Format 1 had no revisions. Leaving the first out keeps its results good until a stage
    // changes.
    add(digest, revision == 1 ? stage.name() : stage.name() + " " + revision);
    ArrayNode reads = json.putArray("reads");
    for (OutputType<?> read : stage.reads()) {
      String fingerprint = earlier.result(read).identity();
      reads.add(new StageResult.Source(read.stage(), read.command(), fingerprint).toJson());
      add(digest, fingerprint);
    }
    ObjectNode settings = json.putObject("settings");
    ObjectNode changed = json.putObject("changed_settings");
    for (Option<?> option : options) {
      Optional<String> typed = option.typed(conf);
      if (typed.isEmpty()) {
        continue;
      }
      settings.put(option.name(), typed.get());
      if (!typed.equals(option.fallback())) {
        changed.put(option.name(), typed.get());
      }
      add(digest, option.name() + "=" + option.canonical(conf));
      if (option.isFile()) {
        addContent(digest, conf, option.name(), Locations.parse(typed.get()));
      }
    }
    stage.inputs(conf).forEach(input -> add(digest, input));
    return json.put("fingerprint", HexFormat.of().formatHex(digest.digest(), 0, 10));
  }

  private static void addContent(MessageDigest digest, Configuration conf, String option, Path file)
      throws IOException {
    try (InputStream in = file.getFileSystem(conf).open(file)) {
      byte[] buffer = new byte[1 << 16];
      for (int read; (read = in.read(buffer)) > 0; ) {
        digest.update(buffer, 0, read);
      }
    } catch (FileNotFoundException e) {
      throw new UsageException(
          file + ": no such file, or not readable; check the path given to --" + option, e);
    }
  }

  private static void add(MessageDigest digest, String text) {
    digest.update((text + "\0").getBytes(UTF_8));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
