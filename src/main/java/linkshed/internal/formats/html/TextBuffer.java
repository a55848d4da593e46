package linkshed.internal.formats.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * UTF-8 text as a reader sees it: references decoded, each run of white space one space, and each
 * block of the page a line.
 */
final class TextBuffer {
  /** Maps a byte to itself, to a space, or to zero if it needs the slow path. */
  private static final byte[] SHOWN = new byte[256];

  static {
    for (int b = 0; b < SHOWN.length; b++) {
      SHOWN[b] = b == '<' || b == '&' || b == 0xc2 ? 0 : b <= ' ' ? (byte) ' ' : (byte) b;
    }
  }

  /**
   * What each byte adds to a line's length in letters. A Chinese, Japanese or Korean character says
   * more than a letter does, and counts as two.
   */
  private static final byte[] LETTERS = new byte[256];

  static {
    for (int b = 0; b < LETTERS.length; b++) {
      LETTERS[b] = (byte) (b >= 0x80 && b < 0xc0 ? 0 : b >= 0xe3 && b <= 0xed ? 2 : 1);
    }
  }

  /** Starts with a space that is no part of the text, so that every byte has one before it. */
  private byte[] bytes = {' '};

  private int size = 1;

  /** The index of each line break. */
  private final IntArrayList breaks = new IntArrayList();

  /** For each line up to the last that has a link, its letters in links. */
  private final IntArrayList linked = new IntArrayList();

  /** Empties the buffer, and makes room for the text of a document of some length. */
  void clear(int length) {
    size = 1;
    breaks.clear();
    linked.clear();
    // A reference can grow by a fifth: "&nGt;" is six bytes.
    int needed = length + length / 4 + 16;
    if (bytes.length < needed) {
      bytes = Arrays.copyOf(bytes, needed);
    }
  }

  int mark() {
    return size;
  }

  /** The text since a mark, trimmed. */
  String since(int mark) {
    int start = mark < size && isBlank(mark) ? mark + 1 : Math.min(mark, size);
    int end = size > start && isBlank(size - 1) ? size - 1 : size;
    return new String(bytes, start, end - start, UTF_8);
  }

  /** As {@link #since}, up to the end of the line where that text starts. */
  String restOfLine(int mark) {
    String text = since(mark);
    int end = text.indexOf('\n');
    return end < 0 ? text : text.substring(0, end);
  }

  /** As {@link #since}, and takes that text out. */
  String take(int mark) {
    String text = since(mark);
    size = Math.min(size, mark);
    while (!breaks.isEmpty() && breaks.topInt() >= mark) {
      breaks.popInt();
    }
    return text;
  }

  /** Ends the line, unless it is empty. */
  void breakLine() {
    if (size > 1 && bytes[size - 1] != '\n') {
      size -= isBlank(size - 1) ? 1 : 0;
      breaks.add(size);
      bytes[size++] = '\n';
    }
  }

  /** The number of the line that is being written. */
  int line() {
    return breaks.size();
  }

  /** The number of the line where the text since a mark starts. */
  int lineAt(int mark) {
    int line = breaks.size();
    while (line > 0 && breaks.getInt(line - 1) > mark) {
      line--;
    }
    return line;
  }

  /** Counts the text since a mark as a link's, on at most so many lines. */
  void countAsLink(int mark, int mostLines) {
    int first = lineAt(mark);
    for (int line = first; line <= line() && line - first < mostLines; line++) {
      linked.size(Math.max(linked.size(), line + 1));
      linked.set(line, linked.getInt(line) + letters(Math.max(mark, startOf(line)), endOf(line)));
    }
  }

  /** A line's length, in a measure that is alike in all scripts. */
  int letters(int line) {
    return letters(startOf(line), endOf(line));
  }

  String line(int line) {
    return new String(bytes, startOf(line), endOf(line) - startOf(line), UTF_8);
  }

  int linkedLetters(int line) {
    return line < linked.size() ? linked.getInt(line) : 0;
  }

  private int letters(int start, int end) {
    int letters = 0;
    for (int at = start; at < end; at++) {
      letters += LETTERS[bytes[at] & 0xff];
    }
    return letters;
  }

  private int startOf(int line) {
    return line == 0 ? 1 : breaks.getInt(line - 1) + 1;
  }

  private int endOf(int line) {
    return line < breaks.size() ? breaks.getInt(line) : size;
  }

  /**
   * Takes back a last space that follows a character beyond ASCII, and says if that is now last.
   */
  boolean closeUp() {
    size -= size > 1 && bytes[size - 1] == ' ' && bytes[size - 2] < 0 ? 1 : 0;
    return bytes[size - 1] < 0;
  }

  private boolean isBlank(int at) {
    return bytes[at] == ' ' || bytes[at] == '\n';
  }

  void space() {
    if (!isBlank(size - 1)) {
      bytes[size++] = ' ';
    }
  }

  /** Appends raw text, in which a less-than sign starts no tag. */
  void appendAll(byte[] html, int start, int end) {
    for (int at = start; (at = appendToTag(html, at, end)) < end; at++) {
      bytes[size++] = '<';
    }
  }

  /** Appends up to the next less-than sign, and returns its index or the end. */
  int appendToTag(byte[] html, int start, int end) {
    int at = start;
    while ((at = appendPlain(html, at, end)) < end && html[at] != '<') {
      if (html[at] == '&') {
        at = appendReference(html, at, end);
      } else if (at + 1 < end && (html[at + 1] == (byte) 0xa0 || html[at + 1] == (byte) 0xad)) {
        append(html[at + 1] & 0xff);
        at += 2;
      } else {
        bytes[size++] = html[at++];
      }
    }
    return at;
  }

  private int appendPlain(byte[] html, int start, int end) {
    byte[] out = bytes;
    int length = size;
    int afterSpace = isBlank(length - 1) ? 1 : 0;
    int at = start;
    for (byte b; at < end && (b = SHOWN[html[at] & 0xff]) != 0; at++) {
      // Collapses spaces without a branch, which would often be mispredicted.
      int isSpace = (((b & 0xff) ^ ' ') - 1) >>> 31;
      out[length] = b;
      length += 1 - (isSpace & afterSpace);
      afterSpace = isSpace;
    }
    size = length;
    return at;
  }

  private int appendReference(byte[] html, int at, int end) {
    CharacterReferences.Match match = CharacterReferences.at(html, at, end, false);
    if (match == null) {
      bytes[size++] = '&';
      return at + 1;
    }
    for (int i = 0; i < match.text().length(); i = match.text().offsetByCodePoints(i, 1)) {
      append(match.text().codePointAt(i));
    }
    return match.end();
  }

  /** A no-break space becomes a space, and a soft hyphen is dropped. */
  private void append(int codePoint) {
    if (codePoint <= ' ' || codePoint == 0xa0) {
      space();
    } else if (codePoint != 0xad) {
      for (byte b : Character.toString(codePoint).getBytes(UTF_8)) {
        bytes[size++] = b;
      }
    }
  }
}
