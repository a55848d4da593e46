package linkshed.internal.formats.graphs;

import java.io.IOException;
import java.util.Map;
import java.util.function.LongPredicate;
import linkshed.internal.formats.input.LinkTime;
import org.jspecify.annotations.Nullable;

/** Takes the parts of a graph file, in the file's order. */
interface GraphListener {
  /**
   * An edge between the nodes with two ids.
   *
   * @param directed null where the graph's own direction holds
   * @param time null where only the attributes can say
   */
  record Edge(
      String source,
      String target,
      @Nullable Boolean directed,
      Map<String, String> attributes,
      @Nullable LinkTime time) {}

  /** The direction of edges that state none, wherever in the file they stand. */
  default void setDirected(boolean directed) {}

  void node(long line, String id, Map<String, String> attributes) throws IOException;

  void edge(long line, Edge edge) throws IOException;

  /**
   * Nodes that are declared only by their number, and go by a prefix and their own number.
   *
   * @param lines how many lines the file has, which bounds how many nodes it can be believed to
   *     have
   * @param listed whether a number has had a node of its own
   */
  default void numberedNodes(
      String prefix, long first, long count, long lines, LongPredicate listed) throws IOException {}

  /** A part that cannot be read, while the rest can. */
  default void damage(long line, String cause) {}
}
