package linkshed.internal.tools.export;

import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.formats.input.Timestamps;
import org.jspecify.annotations.Nullable;

/** Something in a folder that can be written as rows. */
interface Export {
  List<String> columns();

  /** About how many rows there are, for the progress bar; 0 if that is not known. */
  long size();

  /**
   * Gives each row's cells, in the order of the columns. A cell is a string, a number, a boolean or
   * null.
   */
  void forEach(RecordSet.Visitor<List<@Nullable Object>> rows) throws IOException;

  static List<@Nullable Object> row(@Nullable Object... cells) {
    return Arrays.asList(cells);
  }

  /** In UTC; empty if it is not known. */
  static String time(long millis) {
    return millis == Timestamps.UNKNOWN ? "" : Instant.ofEpochMilli(millis).toString();
  }
}
