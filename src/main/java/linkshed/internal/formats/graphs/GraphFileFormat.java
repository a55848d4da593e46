package linkshed.internal.formats.graphs;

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
import linkshed.internal.formats.input.UnreadableException;
import org.apache.hadoop.conf.Configuration;

/** Files that declare a graph in one of the usual syntaxes, plain or gzipped. */
public final class GraphFileFormat implements FileFormat {
  private static final int HEAD_BYTES = 64 << 10;
  private static final List<GraphSyntax> SYNTAXES =
      List.of(
          new GraphMlSyntax(),
          new GexfSyntax(),
          new XgmmlSyntax(),
          new GmlSyntax(),
          new GdfSyntax(),
          new PajekSyntax(),
          new MatrixMarketSyntax(),
          new LglSyntax());

  @Override
  public List<Option<?>> options() {
    return List.of(TextInput.ENCODING, DateOrder.OPTION);
  }

  @Override
  public Optional<FormatReader> claim(Configuration conf, ByteWindow file, FileOrigin origin)
      throws IOException, UnreadableException {
    Charset charset = TextInput.ENCODING.find(conf).orElse(UTF_8);
    try (TextInput input = new TextInput(file, charset)) {
      String head = input.peek(HEAD_BYTES);
      for (GraphSyntax syntax : SYNTAXES) {
        if (syntax.claims(head, origin.name())) {
          return Optional.of(
              new GraphFile(
                  file,
                  syntax,
                  XmlCursor.declaredCharset(head).orElse(charset),
                  DateOrder.OPTION.find(conf)));
        }
      }
    }
    return Optional.empty();
  }
}
