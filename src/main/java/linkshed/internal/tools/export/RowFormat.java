package linkshed.internal.tools.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonpCharacterEscapes;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.formats.lists.Cells;
import linkshed.internal.formats.tables.Table;
import org.jspecify.annotations.Nullable;

/** The formats of an export, each named as its file's ending. All are UTF-8. */
enum RowFormat {
  /** JSON Lines, the only one that keeps every cell exactly. */
  JSONL {
    @Override
    void write(List<String> columns, Rows rows, OutputStream out) throws IOException {
      try (JsonGenerator json = new JsonFactory().createGenerator(writer(out))) {
        json.setRootValueSeparator(null);
        // Python's splitlines and some editors end a line at U+2028 and U+2029.
        json.setCharacterEscapes(JsonpCharacterEscapes.instance());
        rows.forEach(
            row -> {
              json.writeStartObject();
              for (int i = 0; i < columns.size(); i++) {
                json.writeObjectField(columns.get(i), row.get(i));
              }
              json.writeEndObject();
              json.writeRaw('\n');
            });
      }
    }
  },
  /** RFC 4180. A cell keeps its line breaks, and is guarded against formula injection. */
  CSV {
    @Override
    void write(List<String> columns, Rows rows, OutputStream out) throws IOException {
      try (Writer csv = writer(out)) {
        csv.write(
            columns.stream()
                .map(name -> name.matches("\\w+") ? name : quoted(name))
                .collect(Collectors.joining(",", "", "\r\n")));
        rows.forEach(
            row ->
                csv.write(
                    row.stream()
                        .map(RowFormat::quoted)
                        .collect(Collectors.joining(",", "", "\r\n"))));
      }
    }
  },
  /** As our other tables: a line for each row. */
  TSV {
    @Override
    void write(List<String> columns, Rows rows, OutputStream out) throws IOException {
      try (Table table = new Table(out, columns.toArray(String[]::new))) {
        rows.forEach(
            row -> {
              row.forEach(cell -> table.text(Objects.toString(cell, "")));
              table.endRow();
            });
      }
    }
  },

  /** The first column alone and no header, as a crawler takes its seeds. */
  TXT {
    @Override
    void write(List<String> columns, Rows rows, OutputStream out) throws IOException {
      try (Writer text = writer(out)) {
        rows.forEach(row -> text.write(row.get(0) + "\n"));
      }
    }
  };

  @FunctionalInterface
  interface Rows {
    void forEach(RecordSet.Visitor<List<@Nullable Object>> visitor) throws IOException;
  }

  /** Writes the rows as they come, and closes the stream. */
  abstract void write(List<String> columns, Rows rows, OutputStream out) throws IOException;

  private static Writer writer(OutputStream out) {
    return new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
  }

  private static String quoted(@Nullable Object cell) {
    return cell instanceof String text
        ? Cells.quote(Table.inert(text))
        : Objects.toString(cell, "");
  }
}
