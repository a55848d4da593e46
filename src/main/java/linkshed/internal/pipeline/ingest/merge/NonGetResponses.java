package linkshed.internal.pipeline.ingest.merge;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linkshed.avro.CaptureNote;
import linkshed.internal.records.Exchange;

/** Those of a URL's captures that respond to a method other than GET. */
final class NonGetResponses {
  private final Map<Long, Set<Long>> checksumsByTime = new HashMap<>();

  /** Pairs requests and responses by WARC-Concurrent-To, or by time if neither has that field. */
  NonGetResponses(List<Exchange> exchanges) {
    Set<Long> ids = new HashSet<>();
    Set<Long> untiedTimes = new HashSet<>();
    for (Exchange exchange : exchanges) {
      if (exchange.getRequest()) {
        ids.addAll(exchange.getIds());
        if (!exchange.getTied()) {
          untiedTimes.add(exchange.getTime());
        }
      }
    }
    for (Exchange response : exchanges) {
      if (!response.getRequest()
          && (response.getIds().stream().anyMatch(ids::contains)
              || (!response.getTied() && untiedTimes.contains(response.getTime())))) {
        checksumsByTime
            .computeIfAbsent(response.getTime(), time -> new HashSet<>())
            .add(response.getChecksum());
      }
    }
  }

  /** A revisit is listed under the checksum 0, though its copy has that of the original. */
  boolean contains(CaptureNote note) {
    return checksumsByTime
        .getOrDefault(note.getTime(), Set.of())
        .contains(note.getDistance() > 0 ? 0 : note.getChecksum());
  }
}
