package linkshed.internal.engine.job;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The file that a job's folder gets last, with its files' sizes and its counters. A folder without
 * one is unfinished.
 */
public record JobManifest(Inventory files, Map<String, Long> counters) {
  static final String FILE = "_job.json";
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** Nothing if the manifest is missing or cut off. */
  public static Optional<JobManifest> read(FileSystem fs, Path folder) throws IOException {
    try (InputStream in = fs.open(new Path(folder, FILE))) {
      JsonNode json = MAPPER.readTree(in);
      Map<String, Long> counters = new TreeMap<>();
      json.path("counters")
          .properties()
          .forEach(counter -> counters.put(counter.getKey(), counter.getValue().asLong()));
      return json.has(Inventory.KEY)
          ? Optional.of(new JobManifest(Inventory.from(json.get(Inventory.KEY)), counters))
          : Optional.empty();
    } catch (FileNotFoundException | JsonProcessingException e) {
      return Optional.empty();
    }
  }

  void write(FileSystem fs, Path folder) throws IOException {
    ObjectNode json = MAPPER.createObjectNode();
    counters.forEach(json.putObject("counters")::put);
    json.set(Inventory.KEY, files.toJson());
    try (OutputStream out = fs.create(new Path(folder, FILE))) {
      out.write(MAPPER.writeValueAsBytes(json));
    }
  }
}
