package linkshed.internal.formats.input;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Takes what an edge list or a graph file holds. */
public interface EdgeSink {
  /** The batch to add links to. A full one is replaced, so ask again for each link. */
  LinkBatchBuilder batch() throws IOException;

  /** The batches for a link with this time: in a timeline, one for each period that it spans. */
  default List<LinkBatchBuilder> batches(LinkTime time) throws IOException {
    return List.of(batch());
  }

  void vertex(String id, String host) throws IOException;

  /** What a graph file says about a node, by the attributes' own names. */
  void attributes(String node, Map<String, String> values) throws IOException;

  /** Shows that the task is alive. */
  void progress();
}
