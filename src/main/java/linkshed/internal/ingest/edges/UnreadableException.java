package linkshed.internal.ingest.edges;

/** Says why a file is no edge list, and what to do about it. */
public final class UnreadableException extends Exception {
  UnreadableException(String message) {
    super(message);
  }
}
