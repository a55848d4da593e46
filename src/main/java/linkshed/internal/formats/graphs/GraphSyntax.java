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

  /** Whether a text is in this syntax, given a file name that may settle a doubt. */
  default boolean claims(String head, String fileName) throws UnreadableException {
    return claims(head);
  }

  /** Whether there are labels, attributes or a direction for a {@link GraphSurvey} to learn. */
  default boolean needsSurvey() {
    return true;
  }

  /** Streams each node and edge to the listener. */
  void parse(TextInput input, GraphListener listener) throws IOException, SyntaxFault;
}
