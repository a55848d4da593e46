package linkshed.internal.formats.exports;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import linkshed.internal.math.graph.LinkSink;
import org.jspecify.annotations.Nullable;

/** A directed graph as the export formats see it. Nodes are numbered from 0. */
public interface ExportedGraph {
  /**
   * A node attribute. Where its value is null, the node has none.
   *
   * @param type as GraphML names it
   */
  record Attribute(String name, String type, IntFunction<@Nullable Object> value) {
    private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,17}");
    private static final Pattern NUMBER =
        Pattern.compile("-?(0|[1-9]\\d{0,17})(\\.\\d+([eE][-+]?\\d{1,2})?)?");

    /** Typed as a number if every value is one, so that other tools can scale by it. */
    public static Attribute ofTexts(String name, List<@Nullable String> values) {
      List<String> given = values.stream().filter(Objects::nonNull).toList();
      String type =
          given.isEmpty() || !given.stream().allMatch(Attribute::isNumber)
              ? "string"
              : given.stream().allMatch(WHOLE.asMatchPredicate()) ? "long" : "double";
      return new Attribute(name, type, values::get);
    }

    /** Digits with a leading zero, as in a postcode, are not a number. */
    public static boolean isNumber(String text) {
      return NUMBER.matcher(text).matches();
    }
  }

  String description();

  int nodeCount();

  String label(int node);

  /** As 0xRRGGBB. */
  int colour(int node);

  long size(int node);

  List<Attribute> attributes();

  void forEachLink(LinkSink sink) throws IOException;

  /** Passes on the name and text of each attribute that a node has. */
  default void forEachValue(int node, BiConsumer<String, String> action) {
    for (Attribute attribute : attributes()) {
      Object value = attribute.value().apply(node);
      if (value != null) {
        action.accept(attribute.name(), value.toString());
      }
    }
  }
}
