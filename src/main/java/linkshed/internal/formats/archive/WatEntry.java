package linkshed.internal.formats.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linkshed.internal.formats.bytes.TextEncoding;
import linkshed.internal.formats.html.DocumentBuilder;
import linkshed.internal.formats.html.HtmlDocument;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** The JSON that a WAT file holds in place of one record. */
final class WatEntry {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final JsonNode http;
  private final HeaderFields record;
  private final String method;

  private WatEntry(JsonNode envelope) {
    http = envelope.path("Payload-Metadata").path("HTTP-Response-Metadata");
    method =
        envelope
            .path("Payload-Metadata")
            .path("HTTP-Request-Metadata")
            .path("Request-Message")
            .path("Method")
            .asText();
    record = fields(envelope.path("WARC-Header-Metadata"));
    JsonNode arc = envelope.path("ARC-Header-Metadata");
    if (arc.isObject()) {
      record.add(RecordHeader.TYPE, "response");
      record.add(RecordHeader.TARGET, arc.path("Target-URI").asText());
      record.add(RecordHeader.DATE, arc.path("Date").asText());
    }
  }

  static boolean isIn(HeaderFields record, RecordBlock block) {
    return record.all(RecordHeader.CONTENT_TYPE).startsWith("application/json")
        && TextEncoding.lenient(
                block.bytes(), block.start(), Math.min(block.end(), block.start() + 2048))
            .contains("\"Envelope\"");
  }

  /** Null if the block is not JSON. */
  static @Nullable WatEntry parse(RecordBlock block) throws IOException {
    try {
      return new WatEntry(
          JSON.readTree(new String(block.bytes(), block.start(), block.length(), UTF_8))
              .path("Envelope"));
    } catch (JacksonException e) {
      return null;
    }
  }

  boolean isCapture() {
    String type = record.all(RecordHeader.TYPE);
    return type.equals("revisit") || (type.equals("response") && http.isObject());
  }

  /** Empty unless the entry is a request's. */
  String method() {
    return method;
  }

  boolean hasEmptyBody() {
    return http.path("Entity-Length").asLong(-1) == 0 && http.path("HTML-Metadata").isEmpty();
  }

  HeaderFields record() {
    return record;
  }

  HttpResponse response() {
    int status = http.path("Response-Message").path("Status").asInt(HttpResponse.NO_STATUS);
    return new HttpResponse(
        status, fields(http.path("Headers")), new RecordBlock(new byte[0], 0, 0, true));
  }

  /** A WAT has no body text, so the page's description and keywords stand in for it. */
  HtmlDocument document() {
    JsonNode html = http.path("HTML-Metadata");
    DocumentBuilder document = new DocumentBuilder();
    document.setTitle(text(html.path("Head"), "Title"));
    document.setBase(text(html.path("Head"), "Base"));
    List<String> words = new ArrayList<>();
    for (JsonNode meta : html.path("Head").path("Metas")) {
      String name = text(meta, "name");
      document.addMeta(name, text(meta, "http-equiv"), text(meta, "content"));
      if (name.equalsIgnoreCase("description") || name.equalsIgnoreCase("keywords")) {
        words.add(text(meta, "content"));
      }
    }
    for (JsonNode link : html.path("Head").path("Link")) {
      if (text(link, "rel").equalsIgnoreCase("canonical")) {
        document.setCanonical(text(link, "url"));
      }
    }
    // A WAT has no link positions, so anchors get a line number past the text's only line.
    for (JsonNode link : html.path("Links")) {
      String path = text(link, "path");
      if (path.equals("FRAME@/src") || path.equals("IFRAME@/src")) {
        document.addFrame(text(link, "url"), "", path.startsWith("I"), 0);
      } else if (path.equals("A@/href") && link.has("url")) {
        document.addAnchor(text(link, "url"), text(link, "rel"), text(link, "text"), 1);
      }
    }
    return document.build(String.join(" ", words).replace('\n', ' '), UTF_8);
  }

  /** Older extractors left character references as they stood in the page. */
  private static String text(JsonNode parent, String name) {
    String text = parent.path(name).asText().trim();
    return text.indexOf('&') >= 0 && text.indexOf(';') >= 0
        ? Parser.unescapeEntities(text, true)
        : text;
  }

  private static HeaderFields fields(JsonNode object) {
    HeaderFields fields = new HeaderFields();
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      for (JsonNode value :
          field.getValue().isArray() ? field.getValue() : List.of(field.getValue())) {
        fields.add(field.getKey(), value.asText());
      }
    }
    return fields;
  }
}
