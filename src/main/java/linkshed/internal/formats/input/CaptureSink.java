package linkshed.internal.formats.input;

import java.io.IOException;
import linkshed.avro.CaptureNote;
import linkshed.avro.Page;
import linkshed.internal.records.Exchange;

/** Takes the pages, redirects and revisits that an archive holds. */
public interface CaptureSink {
  /** The note's task and ordinal are for the sink to fill in. */
  void page(CaptureNote note, Page page, PageMarkup markup) throws IOException;

  void note(CaptureNote note) throws IOException;

  void exchange(Exchange exchange) throws IOException;

  /** Shared by all the files that a task reads, since a record may go on in the next. */
  Segments segments();

  /** Shows that the task is alive while records yield nothing. */
  void progress();
}
