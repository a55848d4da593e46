package linkshed.internal.engine.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import linkshed.internal.engine.progress.Terminal;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The files of a finished job or stage, by their paths inside its folder, with their sizes. It is
 * written last and checked by readers, so nothing depends on a rename being atomic.
 */
public record Inventory(SortedMap<String, Long> sizes) {
  /** The key under which a job's or stage's record holds its inventory. */
  public static final String KEY = "files";

  private static final Pattern PART = Pattern.compile("[^/]+-\\d+\\.avro");

  /**
   * What a folder holds now, but for hidden files and the records that start with an underscore.
   */
  public static Inventory of(FileSystem fs, Path folder) throws IOException {
    SortedMap<String, Long> sizes = new TreeMap<>();
    add(fs, folder, "", sizes);
    return new Inventory(sizes);
  }

  private static void add(FileSystem fs, Path folder, String prefix, Map<String, Long> sizes)
      throws IOException {
    for (FileStatus entry : fs.listStatus(folder)) {
      String name = entry.getPath().getName();
      if (entry.isDirectory()) {
        add(fs, entry.getPath(), prefix + name + "/", sizes);
      } else if (!name.startsWith(".") && !(prefix.isEmpty() && name.startsWith("_"))) {
        sizes.put(prefix + name, entry.getLen());
      }
    }
  }

  public static Inventory from(JsonNode json) {
    SortedMap<String, Long> sizes = new TreeMap<>();
    json.properties().forEach(file -> sizes.put(file.getKey(), file.getValue().asLong()));
    return new Inventory(sizes);
  }

  public ObjectNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    sizes.forEach(json::put);
    return json;
  }

  /** The parts of one record set. */
  public Inventory partsOf(String set) {
    SortedMap<String, Long> parts = new TreeMap<>(sizes);
    parts.keySet().removeIf(RecordSet.partNames(set).asMatchPredicate().negate());
    return new Inventory(parts);
  }

  /**
   * Says what is wrong with the first file that differs. A stray file counts if readers would take
   * it.
   */
  public Optional<String> faultIn(Inventory found) {
    for (Map.Entry<String, Long> file : sizes.entrySet()) {
      Long size = found.sizes.get(file.getKey());
      if (size == null) {
        return Optional.of(file.getKey() + " is missing");
      } else if (!size.equals(file.getValue())) {
        return Optional.of(
            file.getKey()
                + " has "
                + Terminal.count(size, "byte")
                + " instead of "
                + Terminal.count(file.getValue()));
      }
    }
    return found.sizes.keySet().stream()
        .filter(name -> !sizes.containsKey(name) && PART.matcher(name).matches())
        .findFirst()
        .map(name -> name + " does not belong there");
  }
}
