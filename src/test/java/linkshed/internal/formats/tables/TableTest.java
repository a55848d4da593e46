package linkshed.internal.formats.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import linkshed.internal.formats.lists.Cells;
import org.junit.Test;

public class TableTest {
  @Test
  public void textStaysOneHarmlessCell() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Table table = new Table(out, "a", "b", "c")) {
      table.text("=1+1").text(" @x").text("one\ttwo\r\n").endRow();
      table.text("").number(-3).score(0.25).endRow();
    }
    assertEquals("a\tb\tc\n'=1+1\t' @x\tone two  \n\t-3\t0.25\n", out.toString(UTF_8));
  }

  @Test
  public void noCellStartsWithAQuotationMark() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Table table = new Table(out, "title", "\"kind")) {
      table.text("\"Otters are back").text("a 12\" fence").endRow();
    }
    List<String> lines = out.toString(UTF_8).lines().toList();
    assertEquals(List.of("title\t'\"kind", "'\"Otters are back\ta 12\" fence"), lines);
    assertEquals(List.of("\"Otters are back", "a 12\" fence"), Cells.of(lines.get(1), (byte) '\t'));
  }

  @Test
  public void scoresKeepTenDigits() {
    assertEquals(
        List.of("0", "1", "12.5", "0.0001", "1.5e-7", "0.3", "1"),
        Stream.of(0.0, 1.0, 12.5, 1e-4, 1.5e-7, 0.1 + 0.2, 0.99999999999)
            .map(Decimals::format)
            .toList());
    Random random = new Random(3);
    for (int i = 0; i < 10_000; i++) {
      double score = Math.pow(10, -200 * random.nextDouble());
      assertEquals(score, Double.parseDouble(Decimals.format(score)), score * 6e-10);
      assertEquals(Decimals.format(score), Decimals.format(Decimals.round(score)));
    }
  }
}
