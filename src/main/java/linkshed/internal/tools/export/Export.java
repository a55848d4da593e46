package linkshed.internal.tools.export;

import java.io.IOException;
import java.util.List;
import linkshed.internal.engine.job.RecordSet;

/** Something in a folder that can be written as rows. */
interface Export {
  List<String> columns();

  /** About how many rows there are, for the progress bar. */
  long size();

  /** Gives each row's cells, in the order of the columns. It holds one row at a time. */
  void forEach(RecordSet.Visitor<List<String>> rows) throws IOException;
}
