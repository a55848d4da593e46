package linkshed.internal.formats.edges;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.input.DateOrder;
import linkshed.internal.formats.input.FileFormat;
import linkshed.internal.formats.input.FileOrigin;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.UnreadableException;
import org.apache.hadoop.conf.Configuration;

/** Text files with a link, or a node's links, on each row. */
public final class EdgeListFormat implements FileFormat {
  private static final int SAMPLE_BYTES = 256 << 10;

  @Override
  public List<Option<?>> options() {
    return List.of(ColumnChoice.OPTION, TextInput.ENCODING, DateOrder.OPTION);
  }

  @Override
  public Optional<FormatReader> claim(Configuration conf, ByteWindow file, FileOrigin origin)
      throws IOException, UnreadableException {
    Charset charset = TextInput.ENCODING.find(conf).orElse(UTF_8);
    try (TextInput input = new TextInput(file, charset)) {
      HeadLines head = new HeadLines(wholeLines(input));
      ColumnChoice choice = ColumnChoice.OPTION.find(conf).orElse(ColumnChoice.NONE);
      Optional<FormatReader> nodes = NodeTable.detect(file, head, choice, charset);
      if (nodes.isPresent()) {
        return nodes;
      }
      Dialect dialect = Dialect.detect(head, choice, origin.name());
      return Optional.of(
          new EdgeList(
              file,
              dialect,
              charset,
              DateOrder.OPTION.find(conf),
              input.isDirect() && !dialect.layout().spansLines()));
    }
  }

  /** The text's first lines, without one that is cut off. */
  private static String wholeLines(TextInput input) throws IOException, UnreadableException {
    for (int wanted : new int[] {SAMPLE_BYTES, Limits.ROW_BYTES + 1}) {
      String text = input.peek(wanted);
      UnsupportedTexts.refuseOtherSyntax(text);
      boolean all = input.text().fill(wanted) < wanted;
      int end =
          all && !input.isCutShort()
              ? text.length()
              : 1 + Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
      if (all
          || end > text.length() / 2
          || (wanted > SAMPLE_BYTES && !new HeadLines(text.substring(0, end)).lines().isEmpty())) {
        return text.substring(0, end);
      }
    }
    throw new UnreadableException(
        "the first row is longer than the limit of "
            + (Limits.ROW_BYTES >> 20)
            + " MB; give a file with one link on each line");
  }
}
