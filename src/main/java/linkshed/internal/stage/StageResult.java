package linkshed.internal.stage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkshed.internal.settings.Option;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** A finished stage: the folder of its records, and what its {@code _stage.json} says. */
public final class StageResult {
  static final String FILE = "_stage.json";

  /** The subfolder whose files are copied to the top of the output folder. */
  static final String FILES = "_files";

  private final Path folder;
  private final ObjectNode json;

  StageResult(Path folder, ObjectNode json) {
    this.folder = folder;
    this.json = json;
  }

  /** Reads a stage's folder. A borrowed stage's holds only the address of the lender's. */
  static Optional<StageResult> read(Configuration conf, Path folder) throws IOException {
    Optional<ObjectNode> json = Json.read(conf, new Path(folder, FILE));
    if (json.isEmpty() || !json.get().has("borrowed_from")) {
      return json.map(found -> new StageResult(folder, found));
    }
    Path lent = new Path(json.get().get("borrowed_from").asText());
    String fingerprint = json.get().path("fingerprint").asText();
    return read(conf, lent).filter(result -> result.fingerprint().equals(fingerprint));
  }

  /** What a borrower writes in place of this stage's records. */
  ObjectNode loan() {
    return Json.object().put("fingerprint", fingerprint()).put("borrowed_from", folder.toString());
  }

  public Path folder() {
    return folder;
  }

  public String fingerprint() {
    return json.path("fingerprint").asText();
  }

  /** What the stage found out: counts, convergence and the like. */
  public JsonNode facts() {
    return json.path("facts");
  }

  /** The value of each of the stage's options that had one, by name. */
  public Map<String, String> settings() {
    return texts("settings");
  }

  /** The settings that differ from the defaults. */
  public Map<String, String> changedSettings() {
    return texts("changed_settings");
  }

  /** The value that an option with a default had in this stage. */
  public <T> T setting(Option<T> option) {
    Configuration conf = new Configuration(false);
    settings().forEach((name, value) -> conf.set(Option.PREFIX + name, value));
    return option.get(conf);
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    json.path("warnings").forEach(warning -> warnings.add(warning.asText()));
    return warnings;
  }

  Optional<String> upstream() {
    return Optional.ofNullable(json.path("upstream").textValue());
  }

  String upstreamFingerprint() {
    return json.path("upstream_fingerprint").asText();
  }

  private Map<String, String> texts(String field) {
    Map<String, String> values = new LinkedHashMap<>();
    json.path(field)
        .properties()
        .forEach(entry -> values.put(entry.getKey(), entry.getValue().asText()));
    return values;
  }
}
