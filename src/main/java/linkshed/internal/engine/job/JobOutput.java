package linkshed.internal.engine.job;

import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * A finished job: its folder of record sets, and its counters. A later job may take it as a
 * parameter.
 */
public record JobOutput(Configuration conf, Path folder, Map<String, Long> counters) {
  public <T extends SpecificRecord> RecordSet<T> set(String name, Class<T> type) {
    return new RecordSet<>(conf, folder, name, type);
  }

  public long count(Enum<?> counter) {
    return counters.getOrDefault(counter.name(), 0L);
  }
}
