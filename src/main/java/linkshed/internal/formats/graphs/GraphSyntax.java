package linkshed.internal.formats.graphs;

import java.io.IOException;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.input.UnreadableException;

/** A graph file format, such as GraphML or Pajek's. */
interface GraphSyntax {
  /** As inputs.tsv gives it. */
  String name();

  /** Whether a text with this beginning is in this syntax. */
  boolean claims(String head) throws UnreadableException;

  /** Whether nodes are declared, so that they may have other names than their ids. */
  default boolean declaresNodes() {
    return true;
  }

  /** Streams each node and edge to the listener. */
  void parse(TextInput input, GraphListener listener) throws IOException, SyntaxFault;
}
