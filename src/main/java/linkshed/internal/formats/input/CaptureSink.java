package linkshed.internal.formats.input;

import java.io.IOException;
import linkshed.avro.CaptureNote;
import linkshed.avro.Page;
import linkshed.internal.records.Exchange;
import linkshed.internal.records.Redirect;
import linkshed.internal.records.RenderedText;
import linkshed.internal.records.ThinPage;
import org.jspecify.annotations.Nullable;

/** Takes the pages, redirects and revisits that an archive holds. */
public interface CaptureSink {
  /** The note's task and ordinal are for the sink to fill in. */
  void page(CaptureNote note, Page page, PageMarkup markup, @Nullable ThinPage thin)
      throws IOException;

  void note(CaptureNote note) throws IOException;

  /** Comes after the note on a captured redirect. */
  void redirect(Redirect redirect) throws IOException;

  void renderedText(RenderedText text) throws IOException;

  void exchange(Exchange exchange) throws IOException;

  /** Shared by all the files that a task reads, since a record may go on in the next. */
  Segments segments();

  /** Shows that the task is alive while records yield nothing. */
  void progress();
}
