package linkshed.internal.ingest.edges;

import java.io.IOException;
import linkshed.internal.store.Batches;

/** Takes what an edge list holds. */
public interface EdgeSink {
  /** The batch to add links to. It is another once this one is full. */
  Batches batch() throws IOException, InterruptedException;

  void vertex(String id, String host) throws IOException, InterruptedException;

  /** Shows that the task is alive. */
  void progress();
}
