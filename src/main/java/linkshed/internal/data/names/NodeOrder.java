package linkshed.internal.data.names;

import linkshed.internal.formats.urls.Hosts;

/**
 * The order in which nodes are numbered: by reversed host, so that a host's pages are consecutive
 * and most links stay inside a block. Names that are numbers keep their numeric order, for the same
 * reason.
 */
public final class NodeOrder {
  private NodeOrder() {}

  /** A key that no other name has. Keys compare as strings. */
  public static String key(String name) {
    if (isNumber(name)) {
      return "0" + (char) name.length() + name;
    }
    String host = Hosts.withFinalDot(name);
    StringBuilder key = new StringBuilder(name.length() * 2 + 2).append(host == null ? '1' : '2');
    String labels = host == null ? name : host;
    for (int end = labels.length(); end > 0; ) {
      int dot = labels.lastIndexOf('.', end - 1);
      key.append(labels, dot + 1, end).append('.');
      end = dot;
    }
    return key.append('\0').append(name).toString();
  }

  private static boolean isNumber(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) < '0' || name.charAt(i) > '9') {
        return false;
      }
    }
    return name.length() < 100;
  }
}
