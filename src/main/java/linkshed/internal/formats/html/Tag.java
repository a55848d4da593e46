package linkshed.internal.formats.html;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tag that was parsed last, as offsets into the document. It is reused for every tag. */
final class Tag {
  private static final int MAX_ATTRIBUTES = 256;

  /** For each attribute, the start and end of its name and of its value. */
  private final int[] attributes = new int[4 * MAX_ATTRIBUTES];

  private byte[] html = new byte[0];
  private int count;
  private int nameStart;
  private int nameEnd;
  private boolean selfClosing;

  /** Parses a tag from its name on. Returns the index after it, or -1 if it never ends. */
  int parse(byte[] document, int start, int end) {
    html = document;
    count = 0;
    nameStart = start;
    int at = start;
    while (at < end && !endsName(html[at])) {
      at++;
    }
    nameEnd = at;
    selfClosing = false;
    while (at < end && html[at] != '>') {
      selfClosing = html[at] == '/';
      at = endsName(html[at]) ? at + 1 : parseAttribute(at, end);
    }
    return at < end ? at + 1 : -1;
  }

  Element element() {
    return Element.named(html, nameStart, nameEnd);
  }

  /** Equal for tags of one name. */
  long nameHash() {
    return Element.hash(html, nameStart, nameEnd);
  }

  /** Reads a value in place. */
  @FunctionalInterface
  interface ValueReader {
    void read(byte[] html, int start, int end);
  }

  /** Shows a reader the value of an attribute, undecoded, if the tag has it. */
  void read(String name, ValueReader reader) {
    int i = indexOf(name);
    if (i >= 0) {
      reader.read(html, attributes[i + 2], attributes[i + 3]);
    }
  }

  boolean isSelfClosing() {
    return selfClosing;
  }

  /** The decoded value of the first attribute with a name, which is given in lower case. */
  @Nullable String find(String name) {
    int i = indexOf(name);
    return i < 0 ? null : CharacterReferences.decode(html, attributes[i + 2], attributes[i + 3]);
  }

  private int indexOf(String name) {
    for (int i = 0; i < 4 * count; i += 4) {
      if (attributes[i + 1] - attributes[i] == name.length() && isNameAt(attributes[i], name)) {
        return i;
      }
    }
    return -1;
  }

  /** As {@link #find}, but empty for an attribute that is absent. */
  String get(String name) {
    return Objects.requireNonNullElse(find(name), "");
  }

  /** The index of this tag's end tag, treating all before it as raw text; or -1. */
  int findEndTag(int from, int end) {
    for (int at = from; at + 1 < end; at++) {
      if (html[at] == '<' && html[at + 1] == '/' && isOwnName(at + 2, end)) {
        return at;
      }
    }
    return -1;
  }

  /**
   * As {@link #findEndTag}, with the HTML Standard's "script data double escaped" state: inside a
   * comment, a nested script tag takes the next end tag for itself.
   */
  int findScriptEnd(int from, int end) {
    boolean escaped = false;
    boolean doubly = false;
    for (int at = from; at + 3 < end; at++) {
      if (html[at] == '<') {
        if (html[at + 1] == '/' && isOwnName(at + 2, end)) {
          if (!doubly) {
            return at;
          }
          doubly = false;
        } else if (html[at + 1] == '!' && html[at + 2] == '-' && html[at + 3] == '-') {
          escaped = true;
        } else if (escaped && isOwnName(at + 1, end)) {
          doubly = true;
        }
      } else if (escaped && html[at] == '>' && html[at - 1] == '-' && html[at - 2] == '-') {
        escaped = false;
        doubly = false;
      }
    }
    return -1;
  }

  private boolean isOwnName(int at, int end) {
    int length = nameEnd - nameStart;
    int same = 0;
    while (same < length
        && at + length < end
        && (html[at + same] | 0x20) == (html[nameStart + same] | 0x20)) {
      same++;
    }
    return same == length && endsName(html[at + length]);
  }

  private int parseAttribute(int start, int end) {
    int at = start + 1;
    while (at < end && !endsName(html[at]) && html[at] != '=') {
      at++;
    }
    int stop = at;
    at = skipSpace(at, end);
    if (at == end || html[at] != '=') {
      add(start, stop, stop, stop);
      return at;
    }
    at = skipSpace(at + 1, end);
    int value = at;
    if (at < end && (html[at] == '"' || html[at] == '\'')) {
      at = indexOf(html, html[at], at + 1, end);
      add(start, stop, value + 1, at);
      return Math.min(at + 1, end);
    }
    while (at < end && !isSpace(html[at]) && html[at] != '>') {
      at++;
    }
    add(start, stop, value, at);
    return at;
  }

  private void add(int name, int nameStop, int value, int valueStop) {
    if (count < MAX_ATTRIBUTES) {
      int i = 4 * count++;
      attributes[i] = name;
      attributes[i + 1] = nameStop;
      attributes[i + 2] = value;
      attributes[i + 3] = valueStop;
    }
  }

  private boolean isNameAt(int at, String name) {
    for (int i = 0; i < name.length(); i++) {
      if ((html[at + i] | 0x20) != name.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private int skipSpace(int from, int end) {
    int at = from;
    while (at < end && isSpace(html[at])) {
      at++;
    }
    return at;
  }

  private static int indexOf(byte[] bytes, byte wanted, int from, int end) {
    int at = from;
    while (at < end && bytes[at] != wanted) {
      at++;
    }
    return at;
  }

  private static boolean endsName(byte b) {
    return b == '>' || b == '/' || isSpace(b);
  }

  static boolean isSpace(byte b) {
    return b <= ' ' && (b == ' ' || b == '\n' || b == '\t' || b == '\r' || b == '\f');
  }
}
