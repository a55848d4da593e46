package linkshed.internal.engine.stage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkshed.internal.engine.job.Inventory;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.settings.Option;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A finished stage: the folder of its records, and what its {@code _stage.json} says. */
public final class StageResult {
  static final String FILE = "_stage.json";

  /** The subfolder whose files are copied to the top of the output folder. */
  static final String FILES = "_files";

  /** A result that this one was made from, with its {@link #identity} as the fingerprint. */
  record Source(String stage, String command, String fingerprint) {
    ObjectNode toJson() {
      return Json.object()
          .put("stage", stage)
          .put("command", command)
          .put("fingerprint", fingerprint);
    }
  }

  private final Configuration conf;
  private final Path folder;
  private final ObjectNode json;

  private StageResult(Configuration conf, Path folder, ObjectNode json) {
    this.conf = conf;
    this.folder = folder;
    this.json = FormatOne.migrate(json);
  }

  /**
   * Reads a stage's folder. A borrowed stage's holds only the address of the lender's, which may
   * since have become one of the {@link EarlierResults}.
   */
  static Optional<StageResult> read(Configuration conf, Path folder) throws IOException {
    Optional<ObjectNode> json = Json.read(conf, new Path(folder, FILE));
    if (json.isEmpty() || !json.get().has("borrowed_from")) {
      return json.map(found -> new StageResult(conf, folder, found));
    }
    Path lent = new Path(json.get().get("borrowed_from").asText());
    String fingerprint = json.get().path("fingerprint").asText();
    Optional<StageResult> result =
        read(conf, lent).filter(found -> found.identity().equals(fingerprint));
    for (Path earlier :
        result.isPresent() ? List.<Path>of() : EarlierResults.kept(conf, lent.getParent())) {
      result =
          read(conf, new Path(earlier, lent.getName()))
              .filter(found -> found.identity().equals(fingerprint));
      if (result.isPresent()) {
        break;
      }
    }
    return result;
  }

  /** What a borrower writes in place of this stage's records. */
  ObjectNode loan() {
    return Json.object().put("fingerprint", identity()).put("borrowed_from", folder.toString());
  }

  public Configuration conf() {
    return conf;
  }

  public <T extends SpecificRecord> RecordSet<T> set(String name, Class<T> type) {
    return new RecordSet<>(conf, folder, name, type);
  }

  /** The {@link Stage#revision} that made this. */
  public int revision() {
    return json.path("revision").asInt();
  }

  public Path folder() {
    return folder;
  }

  public String fingerprint() {
    return json.path("fingerprint").asText();
  }

  /**
   * The fingerprint, and a digest of the files' names and sizes. The fingerprint is not enough: a
   * stage that is redone on another machine may divide its records among its files differently, and
   * later stages may refer to those files.
   */
  String identity() {
    return hasInventory()
        ? fingerprint() + "-" + Integer.toHexString(json.get(Inventory.KEY).toString().hashCode())
        : fingerprint();
  }

  /** The size of its files. */
  public long bytes() throws IOException {
    Inventory files =
        hasInventory()
            ? Inventory.from(json.get(Inventory.KEY))
            : Inventory.of(folder.getFileSystem(conf), folder);
    return files.sizes().values().stream().mapToLong(Long::longValue).sum();
  }

  boolean hasInventory() {
    return json.has(Inventory.KEY);
  }

  /** Says which file is not as the stage left it, if any. */
  Optional<String> fault() throws IOException {
    FileSystem fs = folder.getFileSystem(conf);
    Inventory found = Inventory.of(fs, folder);
    return hasInventory()
        ? Inventory.from(json.get(Inventory.KEY)).faultIn(found)
        : FormatOne.faultIn(fs, folder, found);
  }

  /** The original of a file that the stage put at the top of the output folder. */
  public Path published(String name) {
    return new Path(folder, FILES + "/" + name);
  }

  public Facts facts() {
    return new Facts(json.withObjectProperty("facts"));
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
    return option.get(settingsOver(new Configuration(false)));
  }

  public <T> Optional<T> findSetting(Option<T> option) {
    return option.find(settingsOver(new Configuration(false)));
  }

  /** A copy of a configuration with this stage's settings in it. */
  Configuration settingsOver(Configuration base) {
    Configuration copy = new Configuration(base);
    settings().forEach((name, value) -> copy.set(Option.PREFIX + name, value));
    return copy;
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    json.path("warnings").forEach(warning -> warnings.add(warning.asText()));
    return warnings;
  }

  List<Source> sources() {
    List<Source> sources = new ArrayList<>();
    for (JsonNode source : json.path("reads")) {
      sources.add(
          new Source(
              source.path("stage").asText(),
              source.path("command").asText(),
              source.path("fingerprint").asText()));
    }
    return sources;
  }

  private Map<String, String> texts(String field) {
    Map<String, String> values = new LinkedHashMap<>();
    json.path(field)
        .properties()
        .forEach(entry -> values.put(entry.getKey(), entry.getValue().asText()));
    return values;
  }
}
