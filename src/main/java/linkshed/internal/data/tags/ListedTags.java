package linkshed.internal.data.tags;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import linkshed.internal.data.graph.NameResolver;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.names.PageNames;
import linkshed.internal.formats.lists.TagsFile;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Sites;
import org.jspecify.annotations.Nullable;

/**
 * Matches the rows of a {@link TagsFile} to nodes. For each tag, the nearest row that has a value
 * wins.
 */
final class ListedTags {
  private static final Pattern SITE_HEADING = Pattern.compile("(?i).*(site|host|domain|prefix).*");
  private static final Pattern PAGE_HEADING = Pattern.compile("(?i)pages?");

  private final NodeMapping nodeMapping;
  private final Map<String, TagRow> byName = new HashMap<>();

  /** By {@link #key}: rows for one page, and rows for all that lies under an address. */
  private final Map<String, TagRow> pages = new HashMap<>();

  private final Map<String, TagRow> sites = new HashMap<>();

  /** Rows for a page that redirects to the node, or that is folded into it. */
  private final Map<String, TagRow> indirect = new HashMap<>();

  private final Map<TagRow, List<String>> unmet = new HashMap<>();
  private final Set<String> unmetNames = new LinkedHashSet<>();

  ListedTags(TagsFile file, NameResolver names) throws IOException {
    nodeMapping = names.nodeMapping();
    boolean allSites =
        SITE_HEADING.matcher(file.heading()).matches()
            || (!PAGE_HEADING.matcher(file.heading()).matches()
                && file.rows().stream().allMatch(row -> Sites.depth(key(row.get(0))) == 0));
    Map<String, List<List<String>>> byKey = new HashMap<>();
    for (List<String> row : file.rows()) {
      String name = row.get(0);
      String key = key(name);
      boolean site =
          Hosts.ofAnyName(key) != null
              && (allSites || name.endsWith("*") || Hosts.ofUrl(name) == null);
      add(byName, name, row);
      String pageKey = pageKey(canonical(name));
      add(site ? sites : pages, site ? key : pageKey, row);
      if (nodeMapping.level() != Level.PAGE) {
        add(indirect, nodeMapping.nodeOf(canonical(name)), row);
      }
      byKey.computeIfAbsent(pageKey, none -> new ArrayList<>()).add(row);
    }
    names
        .aliases()
        .forEach(
            alias ->
                byKey
                    .getOrDefault(alias.getName(), List.of())
                    .forEach(row -> add(indirect, nodeMapping.nodeOf(alias.getTarget()), row)));
  }

  private void add(Map<String, TagRow> rows, String key, List<String> cells) {
    TagRow row = rows.computeIfAbsent(key, none -> new TagRow());
    for (int column = 1; column < cells.size(); column++) {
      row.add(column - 1, cells.get(column));
    }
    unmet.computeIfAbsent(row, none -> new ArrayList<>()).add(cells.get(0));
    unmetNames.add(cells.get(0));
  }

  private String canonical(String typed) {
    List<String> spellings =
        PageNames.spellings(
            typed.replaceFirst("^\\*\\.|\\*$", ""), nodeMapping.sites().platforms());
    return spellings.get(spellings.size() - 1);
  }

  private String key(String typed) {
    return nodeKey(canonical(typed));
  }

  private String nodeKey(String name) {
    return Hosts.ofAnyName(name) == null
        ? name.toLowerCase(Locale.ROOT)
        : nodeMapping.variants().prefixKey(name);
  }

  /** As {@link #key}, but equal for all spellings of a page. */
  private String pageKey(String name) {
    return Hosts.ofAnyName(name) == null ? nodeKey(name) : nodeMapping.variants().key(name);
  }

  void fill(String node, @Nullable String[] values) {
    String key = nodeKey(node);
    take(byName.get(node), values);
    take(pages.get(pageKey(node)), values);
    take(sites.get(key), values);

    take(indirect.get(node), values);
    String host = Hosts.ofAnyName(node);
    if (host == null) {
      return;
    }
    for (int end = key.length() - 1; end > 0; end--) {
      if ("/?&:".indexOf(key.charAt(end)) >= 0) {
        take(sites.get(key.substring(0, end)), values);
      }
    }
    take(byName.get(nodeMapping.siteOf(node)), values);
    for (int dot = host.indexOf('.'); dot >= 0; dot = host.indexOf('.', dot + 1)) {
      take(sites.get(host.substring(dot + 1)), values);
    }
  }

  private void take(@Nullable TagRow row, @Nullable String[] values) {
    if (row != null) {
      row.fill(values);
      Optional.ofNullable(unmet.remove(row)).ifPresent(names -> names.forEach(unmetNames::remove));
    }
  }

  /** The names in the file that no node has matched so far, in the file's order. */
  List<String> unmet() {
    return List.copyOf(unmetNames);
  }
}
