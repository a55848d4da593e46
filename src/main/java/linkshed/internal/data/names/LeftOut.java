package linkshed.internal.data.names;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.lists.ListFile;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Sites;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The sites and URL prefixes that a question leaves out. An entry is one of these:
 *
 * <ul>
 *   <li>a host, which covers its subdomains too;
 *   <li>an address, which covers what lies under it, so that "/ann" does not take in "/anna";
 *   <li>an address with a final star, which covers all that starts so;
 *   <li>the name of any node or site.
 * </ul>
 */
public final class LeftOut {
  public static final Option<String> OPTION =
      Option.text(
          "without",
          "A,B",
          "Sites or URL prefixes to leave out of the question, with commas between them");
  public static final Option<Path> FILE =
      Option.file("without-file", "Sites or URL prefixes to leave out, one a line");
  public static final LeftOut NONE = new LeftOut(List.of(), NodeMapping.PAGES);

  /** What a job's parameters hold of this. */
  record Source(List<String> entries, NodeMapping nodeMapping) {}

  private final List<String> entries;
  private final NodeMapping nodeMapping;

  // Each map gives the numbers of the entries under a key.
  private final Map<String, IntList> names = new HashMap<>();
  private final Map<String, IntList> hosts = new HashMap<>();
  private final Map<String, IntList> folders = new HashMap<>();
  private final Map<String, IntList> starts = new HashMap<>();

  public LeftOut(List<String> entries, NodeMapping nodeMapping) {
    this.entries = List.copyOf(entries);
    this.nodeMapping = nodeMapping;
    for (int entry = 0; entry < entries.size(); entry++) {
      String typed = entries.get(entry);
      put(names, typed, entry);
      String key = keyOf(typed.replaceAll("^\\*?\\.|\\*$", ""));
      if (key == null) {
        if (typed.matches("\\*?\\.\\w+")) {
          put(hosts, typed.substring(typed.indexOf('.') + 1).toLowerCase(Locale.ROOT), entry);
        }
        continue;
      }
      boolean hasPath = Sites.depth(key) > 0;
      if (typed.endsWith("*") && hasPath && !typed.endsWith("/*")) {
        put(starts, key, entry);
      } else {
        put(hasPath || typed.contains("/") ? folders : hosts, key, entry);
        put(names, key, entry);
      }
    }
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static LeftOut of(Source source) {
    return new LeftOut(source.entries, source.nodeMapping);
  }

  @JsonValue
  Source source() {
    return new Source(entries, nodeMapping);
  }

  /** The entries of both options, each once. */
  public static List<String> typed(Configuration conf) throws IOException {
    List<String> typed = new ArrayList<>(List.of(OPTION.find(conf).orElse("").split(",", -1)));
    Optional<Path> file = FILE.find(conf);
    if (file.isPresent()) {
      typed.addAll(ListFile.entries(conf, file.get()));
    }
    return typed.stream().map(String::strip).filter(entry -> !entry.isEmpty()).distinct().toList();
  }

  /** The entry for a site alone, without the other sites on its subdomains. */
  public static String only(String site) {
    return site.equals(Hosts.ofAnyName(site)) ? site + "/" : site;
  }

  private static void put(Map<String, IntList> map, String key, int entry) {
    map.computeIfAbsent(key, absent -> new IntArrayList(1)).add(entry);
  }

  /** Null for what is no address. */
  private @Nullable String keyOf(String typed) {
    List<String> spellings = PageNames.spellings(typed, nodeMapping.sites().platforms());
    String address = spellings.get(spellings.size() - 1);
    return Hosts.ofAnyName(address) == null ? null : nodeMapping.variants().prefixKey(address);
  }

  public List<String> entries() {
    return entries;
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  /** Whatever is left out lies on one of these hosts, below one, or in a site of such a name. */
  public Set<String> scope() {
    return Stream.of(names, hosts, folders, starts)
        .flatMap(keys -> keys.keySet().stream())
        .flatMap(key -> Stream.of(key, Hosts.ofAnyName(key)))
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }

  /** Whether a page, a site or a node is left out. */
  public boolean contains(String name) {
    return !isEmpty() && !covering(name).isEmpty();
  }

  /** The numbers of the entries that cover a name. */
  public BitSet covering(String name) {
    BitSet found = new BitSet(0);
    take(names, name, found);
    take(names, nodeMapping.siteOf(name), found);
    String host = Hosts.ofAnyName(name);
    if (host == null) {
      return found;
    }
    for (int dot = -1; dot != 0; dot = host.indexOf('.', dot + 1) + 1) {
      take(hosts, host.substring(Math.max(0, dot)), found);
    }
    String key =
        folders.isEmpty() && starts.isEmpty() ? "" : nodeMapping.variants().prefixKey(name);
    for (int end = key.length(); end > 0; end--) {
      if (end == key.length() || "/?&:".indexOf(key.charAt(end)) >= 0) {
        take(folders, key.substring(0, end), found);
      }
      if (!starts.isEmpty()) {
        take(starts, key.substring(0, end), found);
      }
    }
    return found;
  }

  private static void take(Map<String, IntList> map, String key, BitSet found) {
    map.getOrDefault(key, IntList.of()).forEach(found::set);
  }
}
