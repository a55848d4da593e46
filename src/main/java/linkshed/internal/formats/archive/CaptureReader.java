package linkshed.internal.formats.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import linkshed.avro.CaptureKind;
import linkshed.avro.CaptureNote;
import linkshed.avro.Page;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.html.HtmlDocument;
import linkshed.internal.formats.html.HtmlScanner;
import linkshed.internal.formats.input.CaptureSink;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.formats.urls.CachingUrlResolver;
import linkshed.internal.formats.urls.Urls;
import linkshed.internal.records.Exchange;
import linkshed.internal.records.Redirect;
import linkshed.internal.records.RenderedText;
import org.jspecify.annotations.Nullable;

/** Turns each record into a page, a redirect or a revisit, or counts why it was skipped. */
public final class CaptureReader {
  private static final String SEGMENT = "WARC-Segment-Number";
  private static final int LONGEST_METHOD = 16;

  private final InputScope scope;
  private final FileStatistics stats;
  private final CaptureSink sink;
  private final HtmlScanner html = new HtmlScanner();
  private final CachingUrlResolver<PageLinks.Address> recent;
  private final StandInDetector standIns;
  private String zipEntry = "";

  public CaptureReader(InputScope scope, FileStatistics stats, CaptureSink sink) {
    this.scope = scope;
    recent = PageLinks.newResolver(scope.platforms());
    this.stats = stats;
    this.sink = sink;
    standIns = new StandInDetector(scope.platforms());
  }

  /** Sets the member of a ZIP or tar that later damage reports refer to. */
  void enter(String name) {
    zipEntry = " (in " + name + ")";
  }

  void skip(Loss reason) {
    sink.progress();
    stats.countLoss(reason);
  }

  void damage(long offset, String cause) {
    stats.damage(offset, cause + zipEntry);
  }

  void read(long offset, RecordHeader header, RecordBlock block) throws IOException {
    stats.addRecords(1);
    sink.progress();
    HeaderFields record = header.fields();
    String type = record.all(RecordHeader.TYPE);
    RenderedText rendered = type.equals("resource") ? RenderedTexts.read(record, block) : null;
    if (rendered != null) {
      sink.renderedText(rendered);
    } else if (type.equals("response") || type.equals("revisit") || type.equals("resource")) {
      readSegmented(record, block);
    } else if (type.equals("continuation") && Ascii.isNumber(record.get(SEGMENT))) {
      stats.countLoss(Loss.OTHER_RECORDS);
      sink.segments()
          .add(
              record.get("WARC-Segment-Origin-ID"),
              Long.parseLong(record.get(SEGMENT)),
              block.whole() && !record.get("WARC-Segment-Total-Length").isEmpty(),
              block.copy());
    } else if (type.equals("request")) {
      request(record, method(block));
    } else if (type.equals("metadata") && WatEntry.isIn(record, block)) {
      stats.setFormat("wat");
      WatEntry entry = WatEntry.parse(block);
      if (entry == null) {
        damage(offset, "the WAT entry is not JSON");
      } else if (entry.isCapture()) {
        capture(entry.record(), entry.response(), entry);
      } else {
        request(entry.record(), entry.method());
      }
    } else if (type.equals("conversion")
        && record.all(RecordHeader.CONTENT_TYPE).startsWith("text/plain")) {
      stats.setFormat("wet");
      stats.countLoss(Loss.WET_TEXTS);
    } else {
      stats.countLoss(Loss.OTHER_RECORDS);
    }
  }

  /** Reads a page that was saved as a file. {@code change} undoes the saver's link rewriting. */
  void readSaved(
      @Nullable String url, long time, RecordBlock body, String type, UnaryOperator<String> change)
      throws IOException {
    stats.addRecords(1);
    stats.addHtmlResponse();
    CaptureNote note = noteFor(url, time);
    if (note != null) {
      page(
          note,
          new HeaderFields(),
          new HeaderFields(),
          body,
          scan(note, body, type).withReferences(change));
    }
  }

  /** Reads a capture. The first segment of a possible page is held until the others arrive. */
  private void readSegmented(HeaderFields record, RecordBlock block) throws IOException {
    HttpResponse response = response(record, block);
    boolean segment = !record.get(SEGMENT).isEmpty();
    String type = type(record, response);
    if (segment && block.whole() && (isHtml(type) || MimeSniffer.isUnknown(type))) {
      sink.segments()
          .first(
              record.get(RecordHeader.ID),
              block.copy(),
              (bytes, whole) ->
                  capture(
                      record,
                      response(record, new RecordBlock(bytes, 0, bytes.length, whole)),
                      null));
    } else {
      capture(record, response, null);
    }
  }

  private static HttpResponse response(HeaderFields record, RecordBlock block) {
    return record.all(RecordHeader.TYPE).equals("resource")
        ? HttpResponse.bare(block)
        : HttpResponse.parse(block);
  }

  private static boolean isRevisit(HeaderFields record) {
    return record.all(RecordHeader.TYPE).equals("revisit");
  }

  private static String type(HeaderFields record, HttpResponse response) {
    return (response.status() == HttpResponse.NO_STATUS && !isRevisit(record)
            ? record
            : response.fields())
        .all(RecordHeader.CONTENT_TYPE);
  }

  private static boolean isHtml(String type) {
    return type.contains("text/html") || type.contains("application/xhtml");
  }

  /** A request's HTTP method; empty unless the block starts with a word in capitals. */
  private static String method(RecordBlock block) {
    int end =
        Ascii.indexOf(
            block.bytes(),
            block.start(),
            Math.min(block.end(), block.start() + LONGEST_METHOD),
            ' ');
    String word =
        end < 0 ? "" : new String(block.bytes(), block.start(), end - block.start(), UTF_8);
    return word.chars().allMatch(c -> c >= 'A' && c <= 'Z') ? word : "";
  }

  /**
   * Notes a request other than GET, so that the merge can drop its response. That response may lie
   * in another task's split.
   */
  private void request(HeaderFields record, String method) throws IOException {
    stats.countLoss(Loss.OTHER_RECORDS);
    CaptureAddress target = method.isEmpty() || method.equals("GET") ? null : address(record);
    if (target != null && target.url() != null) {
      exchange(record, target.url(), target.time(), true, 0);
    }
  }

  private void exchange(HeaderFields record, String url, long time, boolean request, long checksum)
      throws IOException {
    List<String> concurrent = record.each("WARC-Concurrent-To");
    List<Long> ids =
        Stream.concat(record.each(RecordHeader.ID).stream(), concurrent.stream())
            .map(
                id ->
                    id.chars()
                        .asLongStream()
                        .reduce(0, (hash, c) -> (hash + c) * 0x9e3779b97f4a7c15L))
            .toList();
    sink.exchange(new Exchange(url, time, request, checksum, ids, !concurrent.isEmpty()));
  }

  /** A WAT entry comes with its document, and has no body to parse. */
  private void capture(HeaderFields record, HttpResponse response, @Nullable WatEntry entry)
      throws IOException {
    boolean revisit = isRevisit(record);
    String type = type(record, response);
    boolean isHtml = isHtml(type);
    if (isHtml && response.status() == 200 && !revisit) {
      stats.addHtmlResponse();
    }
    CaptureAddress target = address(record);
    CaptureNote note = noteFor(target.url(), target.time());
    if (note == null) {
      return;
    }
    note.setWhole(record.get("WARC-Truncated").isEmpty());
    if (response.status() == HttpResponse.HEADER_TOO_LARGE) {
      stats.countLoss(Loss.LARGE_HEADERS);
    } else if (response.redirects()) {
      redirect(
          note,
          record,
          PageLinks.target(
              Urls.resolve(note.getUrl(), response.fields().get("Location"), UTF_8),
              scope.platforms()),
          response.redirectsForNow());
    } else if (response.status() != HttpResponse.NO_STATUS
        && !response.succeeds()
        && !(revisit && response.status() == 304)) {
      stats.countLoss(Loss.BAD_STATUS);
    } else if (!isHtml && !MimeSniffer.isUnknown(type)) {
      stats.countLoss(Loss.NOT_HTML);
    } else if (revisit) {
      revisit(note, record);
    } else if (entry == null || !isHtml) {
      parse(note, record, response, isHtml ? type : null);
    } else if (entry.hasEmptyBody()) {
      stats.countLoss(Loss.EMPTY_BODIES);
    } else {
      HtmlDocument parsed = entry.document();
      note.setChecksum(parsed.toString().hashCode());
      page(note, record, response.fields(), null, parsed);
    }
  }

  /**
   * Null for a capture that is out of scope. One from before the period is kept, as a revisit in
   * the period may need its content.
   */
  private @Nullable CaptureNote noteFor(@Nullable String url, long time) {
    if (url == null) {
      stats.countLoss(Loss.NOT_WEB);
    } else if (url.length() > Limits.NAME_LENGTH) {
      stats.countLoss(Loss.LONG_NAMES);
    } else if (!scope.admits(url)) {
      stats.countLoss(Loss.FILTERED_CAPTURES);
    } else if (time > scope.to()) {
      stats.countLoss(Loss.OUTSIDE_PERIOD);
    } else {
      return new CaptureNote(CaptureKind.PAGE, url, time, "", "", time, true, 0, 0L, 0, 0);
    }
    return null;
  }

  private void parse(
      CaptureNote note, HeaderFields record, HttpResponse response, @Nullable String type)
      throws IOException {
    RecordBlock body = BodyDecoder.decode(response);
    if (body == null || (type == null && !MimeSniffer.isHtml(body))) {
      stats.countLoss(type == null ? Loss.NOT_HTML : Loss.UNDECODABLE);
    } else if (body.isBlank() && response.fields().get("Refresh").isEmpty()) {
      stats.countLoss(Loss.EMPTY_BODIES);
    } else {
      note.setWhole(note.getWhole() && !response.isTruncated());
      page(note, record, response.fields(), body, scan(note, body, type == null ? "" : type));
    }
  }

  private HtmlDocument scan(CaptureNote note, RecordBlock body, String type) {
    note.setWhole(note.getWhole() && body.whole());
    if (!note.getWhole()) {
      boolean large = body.length() > Limits.RECORD_BYTES - Limits.HEADER_BYTES;
      stats.countLoss(large ? Loss.LARGE_BODIES : Loss.CUT_BODIES);
    }
    CRC32 checksum = new CRC32();
    checksum.update(body.bytes(), body.start(), body.length());
    note.setChecksum((checksum.getValue() << 32) ^ note.getUrl().hashCode());
    return html.read(body.bytes(), body.start(), body.end(), type);
  }

  /** A WAT entry has no body. */
  private void page(
      CaptureNote note,
      HeaderFields record,
      HeaderFields http,
      @Nullable RecordBlock body,
      HtmlDocument document)
      throws IOException {
    note.setDigest(digest(record));
    String url = note.getUrl();
    PageLinks links =
        new PageLinks(url, document, http, address(record).service(), scope.platforms());
    String target = links.refreshTarget();
    if (target == null && body != null) {
      String stub = StubPages.target(url, document, body, scope.platforms());
      target = stub == null ? null : links.resolve(stub);
      target = url.equals(target) ? null : target;
      stats.countLoss(Loss.STUB_PAGES, target == null ? 0 : 1);
    }
    if (target != null) {
      redirect(note, record, target, /* temporary= */ false);
      return;
    }
    stats.countLoss(Loss.LONG_LABELS, document.cutLabels());
    stats.countLoss(Loss.RUBY_READINGS, document.readings());
    Page page =
        new Page(
            url,
            note.getTime(),
            document.title(),
            document.text(),
            links.followed(recent, scope, stats));
    StandInDetector.Finding finding = standIns.examine(url, document, page.getLinks(), http, body);
    if (finding.standIn()) {
      stats.countLoss(Loss.STAND_INS);
      return;
    }
    stats.addPage();
    stats.addLinks(page.getLinks().size());
    sink.page(note, page, links.markup(), finding.thin());
    exchange(record, note.getUrl(), note.getTime(), false, note.getChecksum());
  }

  private void redirect(
      CaptureNote note, HeaderFields record, @Nullable String target, boolean temporary)
      throws IOException {
    if (target == null || target.equals(note.getUrl()) || target.length() > Limits.NAME_LENGTH) {
      stats.countLoss(Loss.BAD_REDIRECTS);
      return;
    }
    note.setKind(CaptureKind.REDIRECT);
    note.setTarget(target);
    note.setWhole(true);
    note.setChecksum(target.hashCode());
    sink.note(note);
    String absolute =
        Objects.requireNonNullElse(Urls.resolve(note.getUrl(), target, UTF_8), target);
    sink.redirect(new Redirect(note.getUrl(), note.getTime(), absolute, temporary));
    exchange(record, note.getUrl(), note.getTime(), false, note.getChecksum());
  }

  private void revisit(CaptureNote note, HeaderFields record) throws IOException {
    if (!scope.covers(note.getTime())) {
      stats.countLoss(Loss.OUTSIDE_PERIOD);
      return;
    }
    note.setKind(CaptureKind.REVISIT);
    // After a 304 the digest is often that of the empty body.
    note.setDigest(record.all("WARC-Profile").contains("not-modified") ? "" : digest(record));
    CaptureAddress original =
        CaptureAddress.of(
            record, "WARC-Refers-To-Target-URI", "WARC-Refers-To-Date", scope.platforms());
    note.setTarget(Objects.requireNonNullElse(original.url(), ""));
    note.setTargetTime(original.time() == Timestamps.UNKNOWN ? note.getTime() : original.time());
    sink.note(note);
    exchange(record, note.getUrl(), note.getTime(), false, note.getChecksum());
  }

  private CaptureAddress address(HeaderFields record) {
    return CaptureAddress.of(record, RecordHeader.TARGET, RecordHeader.DATE, scope.platforms());
  }

  private static String digest(HeaderFields record) {
    String digest = record.all("WARC-Payload-Digest");
    return digest.substring(digest.indexOf(':') + 1);
  }
}
