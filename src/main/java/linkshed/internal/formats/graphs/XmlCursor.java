package linkshed.internal.formats.graphs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.input.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Walks down an XML document as a stream. DTDs and the entities that they declare are not read, and
 * nesting and the size of a value are bounded.
 */
final class XmlCursor {
  private static final Pattern DECLARATION =
      Pattern.compile("\\s*+<\\?xml[^>]*?encoding\\s*=\\s*['\"]([A-Za-z][\\w.-]*+)");
  private static final Pattern PROLOG_PART =
      Pattern.compile("(?s)\\s*+(?:<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^\\[>]*+(?:\\[.*?\\]\\s*+)?>)");
  private static final Pattern ROOT = Pattern.compile("\\s*+<(?:[\\w-]++:)?([\\w-]++)");
  private static final int PROLOG_BYTES = 64 << 10;
  private final BoundedReader reader;
  private final XMLStreamReader xml;
  private final long prologLines;
  private int depth;

  /** Starts before the root element. The parser never sees the prolog, and so no DTD. */
  XmlCursor(TextInput input) throws IOException, SyntaxFault {
    ByteWindow text = input.text();
    int length = text.fillUpTo(PROLOG_BYTES);
    String head = new String(text.bytes(), text.at(), length, ISO_8859_1);
    int start = prologEnd(head);
    prologLines = head.substring(0, start).chars().filter(c -> c == '\n').count();
    text.advance(start);
    reader = new BoundedReader(new InputStreamReader(text.stream(), UTF_8));
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Exporters forget to declare their prefixes.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // Lift the JDK's entity limits: without a DTD they would only count each &amp; of a file.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    try {
      xml = factory.createXMLStreamReader(reader);
    } catch (XMLStreamException e) {
      throw new SyntaxFault(1, "the file is not XML");
    }
  }

  /** The root element's name, from a text's beginning; empty if it is not XML. */
  static String root(String head) {
    Matcher root = ROOT.matcher(head).region(prologEnd(head), head.length());
    return root.lookingAt() ? root.group(1) : "";
  }

  /** The declared charset, or UTF-8 if that is not ASCII-compatible and so cannot be right. */
  static Optional<Charset> declaredCharset(String head) {
    Matcher declared = DECLARATION.matcher(head);
    if (!declared.lookingAt() || !Charset.isSupported(declared.group(1))) {
      return Optional.empty();
    }
    Charset charset = Charset.forName(declared.group(1));
    return Optional.of(
        new String("<?xml".getBytes(UTF_8), charset).equals("<?xml") ? charset : UTF_8);
  }

  private static int prologEnd(String head) {
    int at = 0;
    for (Matcher part = PROLOG_PART.matcher(head); part.region(at, head.length()).lookingAt(); ) {
      at = part.end();
    }
    return at;
  }

  /** The depth of the element that the cursor is in; the root's is 1. */
  int depth() {
    return depth;
  }

  /** Moves to the next descendant of the element at depth {@code parent}, if there is one. */
  boolean nextInside(int parent) throws IOException, SyntaxFault {
    while (depth >= parent) {
      int event = step();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (depth == 0 && event == XMLStreamConstants.END_ELEMENT) {
        break;
      }
    }
    return false;
  }

  /** The element's name, without its namespace prefix. */
  String name() {
    String name = xml.getLocalName();
    return name.substring(name.indexOf(':') + 1);
  }

  /** Empty if the element lacks it. */
  String attribute(String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i).strip();
      }
    }
    return "";
  }

  /**
   * Reads to the element's end. Returns the text of its first descendant named {@code inner}, or
   * else its own.
   */
  String text(String inner) throws IOException, SyntaxFault {
    StringBuilder text = new StringBuilder();
    String innerText = "";
    for (int own = depth; depth >= own; ) {
      int event = step();
      if (event == XMLStreamConstants.START_ELEMENT
          && innerText.isEmpty()
          && name().equals(inner)) {
        innerText = text("");
      } else if (depth == own
          && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
        text.append(xml.getText());
      }
      if (text.length() > Limits.ROW_BYTES) {
        throw SyntaxFault.tooLong(line());
      }
    }
    return innerText.isEmpty() ? text.toString().strip() : innerText;
  }

  long line() {
    return prologLines + Math.max(1, xml.getLocation().getLineNumber());
  }

  private int step() throws IOException, SyntaxFault {
    int event;
    reader.sinceEvent = 0;
    try {
      event = xml.next();
    } catch (XMLStreamException | MissingResourceException e) {
      // The JDK's parser throws the second when one of its own messages is missing.
      if (reader.failure != null) {
        throw reader.failure;
      }
      throw reader.sinceEvent > Limits.ROW_BYTES
          ? SyntaxFault.tooLong(line())
          : new SyntaxFault(
              line(), "the XML is cut off or malformed, or uses an entity from a DTD");
    }
    depth +=
        event == XMLStreamConstants.START_ELEMENT
            ? 1
            : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
    if (depth > Limits.GRAPH_NESTING) {
      throw SyntaxFault.tooDeep(line());
    }
    return event;
  }

  /** Limits the input for one XML event, and blanks control characters, which XML forbids. */
  private static final class BoundedReader extends FilterReader {
    private long sinceEvent;

    /** Kept because the parser reports an I/O error and broken XML alike. */
    private @Nullable IOException failure;

    BoundedReader(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] into, int start, int length) throws IOException {
      int read;
      try {
        read = sinceEvent > Limits.ROW_BYTES ? -1 : in.read(into, start, length);
      } catch (IOException e) {
        failure = e;
        throw e;
      }
      for (int at = start; at < start + read; at++) {
        if (into[at] < ' ' && into[at] != '\n' && into[at] != '\r') {
          into[at] = ' ';
        }
      }
      sinceEvent += Math.max(read, 0);
      return read;
    }
  }
}
