package linkshed.internal.data.names;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.lucene.util.StringHelper;

/**
 * A 64-bit hash of a node's name, for use where millions of names would not fit. Among ten million
 * nodes, the chance that any two share a key is 3 in a million. Indexes store these.
 */
public final class NodeKey {
  private NodeKey() {}

  public static long of(String name) {
    byte[] utf8 = name.getBytes(UTF_8);
    long high = StringHelper.murmurhash3_x86_32(utf8, 0, utf8.length, 0);
    int low = StringHelper.murmurhash3_x86_32(utf8, 0, utf8.length, 0x9e3779b9);
    return (high << 32) | Integer.toUnsignedLong(low);
  }
}
