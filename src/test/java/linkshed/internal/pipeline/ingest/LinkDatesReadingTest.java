package linkshed.internal.pipeline.ingest;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.input.LinkTime;
import linkshed.internal.testing.OddFolder;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class LinkDatesReadingTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  private Reading inMarch(String text, String... more) throws IOException {
    return Reading.of(
        temp.getRoot(),
        text,
        Stream.concat(Stream.of("from", "2009-03", "to", "2009-03"), Stream.of(more))
            .toArray(String[]::new));
  }

  @Test
  public void oneRowShowsTheOrderOfAll() throws IOException {
    for (String mark : List.of("/", "-", ".")) {
      String rows = "source,target,date\na,b,04/03/2009\nb,c,3/4/2009\n".replace("/", mark);
      assertEquals(List.of("a b 1"), inMarch(rows + "c,d,25/11/2009\n".replace("/", mark)).links());
      assertEquals(List.of("b c 1"), inMarch(rows + "c,d,11/25/09\n".replace("/", mark)).links());
    }
  }

  @Test
  public void theRowMayLieFarDownAndInAnotherPiece() throws IOException {
    String text = "a\tb\t04/03/2009\n" + "x\ty\t01/02/2009\n".repeat(500) + "c\td\t25/11/2009\n";
    assertEquals(
        List.of("a b 1"),
        Reading.inPieces(temp.getRoot(), text, 3000, "from", "2009-03", "to", "2009-03").links());
  }

  @Test
  public void graphFilesShowTheirOrderToo() throws IOException {
    assertEquals(
        List.of("b c 1"),
        inMarch("edgedef>node1,node2,date\na,b,04/03/2009\nb,c,03/04/2009\nc,d,11/25/2009\n")
            .links());
  }

  @Test
  public void aFileThatShowsNoOrderOrBothNeedsTheOption() throws IOException {
    String rows = "source,target,date\na,b,04/03/2009\nb,c,03/04/2009\nc,d,45/10/2009\n";
    for (String text : List.of(rows, rows + "d,e,25/11/2009\ne,f,11/25/2009\n")) {
      String message = assertThrows(UsageException.class, () -> inMarch(text)).getMessage();
      assertTrue(message, message.contains("04/03/2009") && message.contains("--date-order"));
      assertEquals(List.of("b c 1"), inMarch(text, "date-order", "month-first").links());
    }
    assertEquals(3, Reading.of(temp.getRoot(), rows).links().size());
  }

  @Test
  public void timesOfDayAreRead() {
    long expected = Instant.parse("2009-11-25T14:05:00Z").toEpochMilli();
    for (String text :
        List.of(
            "25/11/2009 14:05",
            "11/25/2009 2:05:00 PM",
            "25.11.2009, 14.05",
            "25. 11. 2009 14:05",
            "2009.11.25. 14:05",
            "25-Nov-09 2:05 pm",
            "2009-11-25T15:05:00.000+01:00",
            "Wed, 25 Nov 2009 14:05:00 GMT")) {
      assertEquals(
          text, List.of(new LinkTime.Spell(expected, expected)), LinkTime.of(text).spells());
    }
  }

  @Test
  public void aDayThatTheCalendarLacksIsNoDate() {
    for (String text :
        List.of(
            "45.10.2009", "31/04/2009", "29.02.2009", "0.10.2009", "2009-02-30", "45 Oct 2009")) {
      assertEquals(text, LinkTime.UNREADABLE, LinkTime.of(text));
    }
  }
}
