package linkshed.internal.formats.exports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Writes an XML 1.0 document, whatever characters its text holds. StAX's writer takes several times
 * as long, which for a million edges is most of the report stage.
 */
final class Xml implements Closeable {
  /** A precompiled template for elements written by the million. Each {@code %} is a number. */
  static final class Form {
    private final byte[][] pieces;

    Form(String markup) {
      pieces =
          Arrays.stream(markup.split("%", -1))
              .map(piece -> piece.getBytes(UTF_8))
              .toArray(byte[][]::new);
    }
  }

  private static final int FLUSH_BYTES = 1 << 16;
  private static final int LONGEST_NUMBER = 19;

  private final OutputStream out;
  private final byte[] digits = new byte[LONGEST_NUMBER];
  private byte[] pending = new byte[2 * FLUSH_BYTES];
  private int size;
  private final Deque<String> open = new ArrayDeque<>();

  /** The pending end of the current start tag, which may still get attributes. */
  private String tagEnd = "";

  Xml(OutputStream out) {
    this.out = out;
    ascii("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
  }

  /** Opens an element. Attributes come as names and values in turn. */
  Xml open(String name, String... attributes) {
    open.push(name);
    return tag(name, attributes, ">");
  }

  Xml empty(String name, String... attributes) {
    return tag(name, attributes, "/>");
  }

  /** Adds an attribute to the tag just begun. */
  Xml with(String name, long value) {
    return ascii(' ').ascii(name).ascii("=\"").number(value).ascii('"');
  }

  Xml with(String name, String value) {
    ascii(' ').ascii(name).ascii("=\"");
    escape(value);
    return ascii('"');
  }

  Xml fill(Form form, long... numbers) {
    endTag();
    for (int i = 0; i < numbers.length; i++) {
      bytes(form.pieces[i], 0, form.pieces[i].length).number(numbers[i]);
    }
    return bytes(form.pieces[numbers.length], 0, form.pieces[numbers.length].length);
  }

  Xml text(String value) {
    endTag();
    escape(value);
    return this;
  }

  Xml line() {
    endTag().ascii('\n');
    if (size > FLUSH_BYTES) {
      flush();
    }
    return this;
  }

  Xml end() {
    endTag().ascii("</").ascii(open.pop()).ascii('>');
    return this;
  }

  /** Ends whatever is still open. */
  @Override
  public void close() throws IOException {
    try (out) {
      while (!open.isEmpty()) {
        end();
      }
      line().flush();
    }
  }

  private Xml tag(String name, String[] attributes, String end) {
    endTag().ascii('<').ascii(name);
    for (int i = 0; i < attributes.length; i += 2) {
      with(attributes[i], attributes[i + 1]);
    }
    tagEnd = end;
    return this;
  }

  private Xml endTag() {
    if (!tagEnd.isEmpty()) {
      ascii(tagEnd);
      tagEnd = "";
    }
    return this;
  }

  /** XML 1.0 has no escape for most control characters, nor for U+FFFE and U+FFFF. */
  private void escape(String value) {
    byte[] utf8 = value.replace((char) 0xfffe, ' ').replace((char) 0xffff, ' ').getBytes(UTF_8);
    int plain = 0;
    for (int i = 0; i < utf8.length; i++) {
      String entity =
          switch (utf8[i]) {
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '&' -> "&amp;";
            case '"' -> "&quot;";
            default -> utf8[i] >= 0 && utf8[i] < ' ' ? " " : null;
          };
      if (entity != null) {
        bytes(utf8, plain, i).ascii(entity);
        plain = i + 1;
      }
    }
    bytes(utf8, plain, utf8.length);
  }

  /** Writes a number, which must not be negative. */
  private Xml number(long value) {
    int start = digits.length;
    long rest = value;
    for (; rest > Integer.MAX_VALUE; rest /= 10) {
      digits[--start] = (byte) ('0' + rest % 10);
    }
    // The JVM's C1 compiler does not optimise division, so multiply by 2^35 / 10 and shift.
    do {
      long tenth = (rest * 0xcccccccdL) >>> 35;
      digits[--start] = (byte) ('0' + rest - 10 * tenth);
      rest = tenth;
    } while (rest > 0);
    return bytes(digits, start, digits.length);
  }

  private Xml ascii(char markup) {
    reserve(1);
    pending[size++] = (byte) markup;
    return this;
  }

  @SuppressWarnings("deprecation") // It keeps each character's low byte, which is all of ASCII.
  private Xml ascii(String markup) {
    int length = markup.length();
    reserve(length);
    markup.getBytes(0, length, pending, size);
    size += length;
    return this;
  }

  private Xml bytes(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, pending, size, to - from);
    size += to - from;
    return this;
  }

  private void reserve(int more) {
    if (size + more > pending.length) {
      pending = Arrays.copyOf(pending, size + more + FLUSH_BYTES);
    }
  }

  private void flush() {
    try {
      out.write(pending, 0, size);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    size = 0;
  }
}
