package linkshed.internal.formats.bytes;

/** Character classes and searches for parsers that work on bytes. */
public final class Ascii {
  private Ascii() {}

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  public static boolean isLetter(int c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
  }

  public static boolean isLineBreak(int c) {
    return c == '\n' || c == '\r';
  }

  /** Whether a word is 1 to 18 digits, and so fits a long. */
  public static boolean isNumber(String word) {
    return !word.isEmpty() && word.length() <= 18 && word.chars().allMatch(Ascii::isDigit);
  }

  /** The first index of a character in a range, or -1. */
  public static int indexOf(byte[] bytes, int start, int end, char wanted) {
    for (int at = start; at < end; at++) {
      if (bytes[at] == wanted) {
        return at;
      }
    }
    return -1;
  }

  /** Each character of the prefix stands for one byte, so it may be a magic number. */
  public static boolean startsWith(byte[] bytes, int start, int end, String prefix) {
    for (int i = 0; i < prefix.length(); i++) {
      if (start + i >= end || (bytes[start + i] & 0xff) != prefix.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
