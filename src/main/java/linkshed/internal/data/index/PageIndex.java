package linkshed.internal.data.index;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import linkshed.internal.data.names.NodeKey;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/** The index's fields, and its shards: one Lucene index for each task that built it. */
public final class PageIndex {
  /** Stored, and indexed with positions. */
  public static final String TITLE = "title";

  /** Stored: the text without furniture. Indexed with positions, after the title. */
  public static final String TEXT = "text";

  /** Stored. */
  public static final String URL = "url";

  /** The words of the URL, indexed with positions. */
  public static final String ADDRESS = "address";

  /** Stored: milliseconds since 1970. */
  public static final String CAPTURED = "captured";

  /** A numeric doc value: the {@link NodeKey} of the page, or of its host or domain. */
  public static final String NODE = "node";

  /** Stored, and a term: the page's language. The words of all fields are analysed in it. */
  public static final String LANGUAGE = "language";

  /** A term: the page's {@link AddressKey}. */
  static final String ADDRESS_KEY = "address-key";

  /** A binary doc value: the URL. */
  static final String NAME = "name";

  /** A term and a binary doc value: the site. */
  static final String SITE = "site";

  /** A term: the node's key. In their order these are a random sample. */
  static final String NODE_TERM = "node-term";

  /** A term that sorts a site's pages from its entry page down. */
  static final String PLACE = "place";

  /** A numeric doc value: the number of terms, with the title's weight. */
  static final String LENGTH = "length";

  /** A binary doc value: the terms of the title and text, as {@code Vocabulary} packs them. */
  static final String TERMS = "terms";

  /** Stored: see {@link IndexedLink}. */
  static final String LINKS = "links";

  /** Indexed: the anchors of the votes for other sites. */
  public static final String ANCHORS = "anchors";

  /**
   * Terms: for each link, the key of the target's node, whether it is a vote, and the key of this
   * page's site.
   */
  static final String TARGETS = "targets";

  /** Terms: the same with the key of the target's site, for the votes for other sites. */
  static final String TARGET_SITES = "target-sites";

  /** Terms: as those of {@link #TARGET_SITES}, but with the key of this page's owner. */
  static final String TARGET_OWNERS = "target-owners";

  /** A word of the title counts as this many of the text. */
  static final int TITLE_WEIGHT = 3;

  public static final String SHARD_PREFIX = "shard-";

  private PageIndex() {}

  static BytesRef nodeTerm(String node) {
    return new BytesRef(ByteBuffer.allocate(Long.BYTES).putLong(NodeKey.of(node)).array());
  }

  static BytesRef linkTerm(long target, boolean vote, long site) {
    return new BytesRef(
        ByteBuffer.allocate(2 * Long.BYTES + 1)
            .putLong(target)
            .put((byte) (vote ? 0 : 1))
            .putLong(site)
            .array());
  }

  /** All shards as one index, so that term statistics do not depend on how the job was split. */
  public static IndexReader open(Configuration conf, Path parent) throws IOException {
    FileStatus[] folders =
        parent
            .getFileSystem(conf)
            .listStatus(parent, path -> path.getName().startsWith(SHARD_PREFIX));
    Arrays.sort(folders, Comparator.comparing(FileStatus::getPath));
    IndexReader[] shards = new IndexReader[folders.length];
    try {
      for (int i = 0; i < shards.length; i++) {
        shards[i] = DirectoryReader.open(new HadoopDirectory(conf, folders[i].getPath()));
      }
    } catch (IOException e) {
      IOUtils.closeWhileHandlingException(shards);
      throw e;
    }
    return new MultiReader(shards);
  }
}
