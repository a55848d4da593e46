package linkshed.internal.data.index;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.formats.urls.Sites;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/**
 * The index's fields, and its shards: one Lucene index for each task that built it. It holds no
 * text, but says where the crawl's pages are stored.
 */
public final class PageIndex {
  /** Indexed with positions. */
  public static final String TITLE = "title";

  /** The title and then the text without furniture, indexed with positions. */
  public static final String TEXT = "text";

  /** The words of the URL, indexed with positions. */
  public static final String ADDRESS = "address";

  /** A numeric doc value: the {@link NodeKey} of the page, or of its host or domain. */
  public static final String NODE = "node";

  /** A term: the page's language. The words of all fields are analysed in it. */
  static final String LANGUAGE = "language";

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

  /** A binary doc value: the terms of the title and text, as {@link BagWriter} packs them. */
  static final String TERMS = "terms";

  /** A binary doc value: the {@link PageEntry}. */
  static final String ENTRY = "entry";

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

  static final List<String> TEXT_FIELDS = List.of(TITLE, TEXT, ADDRESS, ANCHORS);
  static final List<String> LINK_FIELDS = List.of(TARGETS, TARGET_SITES, TARGET_OWNERS);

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

  /**
   * Text that sorts a site's pages: the entry page, and then by depth and length. It ends with the
   * URL.
   */
  static String place(NodeMapping nodeMapping, String site, String url) {
    int depth =
        nodeMapping.sites().isEntry(url, site)
            ? 0
            : Math.min(9, 1 + Sites.depth(nodeMapping.variants().prefixKey(url)));
    return placePrefix(site) + depth + nodeMapping.variants().sortKey(url).substring(2);
  }

  static String placePrefix(String site) {
    return Long.toHexString(NodeKey.of(site)) + " ";
  }

  /** All shards as one index, so that term statistics do not depend on how the job was split. */
  static IndexReader open(Configuration conf, Path parent) throws IOException {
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
