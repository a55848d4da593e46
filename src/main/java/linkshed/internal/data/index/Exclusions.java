package linkshed.internal.data.index;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.text.LanguageDetector;

/**
 * Tells which nodes a query's exclusions take out of an answer. A captured page goes by its title,
 * text, address and language, and any other by its address alone. A node that is a site goes by its
 * name and its topmost page, since most large sites mention any word somewhere.
 */
public final class Exclusions {
  private final CrawlIndex index;
  private final boolean any;
  private final BitSet pages = new BitSet();
  private final List<String> sites;
  private final List<String> prefixes;
  private final ClauseMatcher words;

  public Exclusions(CrawlIndex index, IndexQuery query) throws IOException {
    this.index = index;
    any = query.typed().hasExclusions();
    Occurrences excluded = new Occurrences(index, query.excludedPages());
    for (int page = excluded.advance(0);
        page != Occurrences.END;
        page = excluded.advance(page + 1)) {
      pages.set(page);
    }
    sites = query.typed().values(SearchQuery.Field.SITE, true);
    prefixes = sites.stream().flatMap(site -> AddressKey.prefix(site).stream()).toList();
    words = new ClauseMatcher(query.excluded());
  }

  public boolean contains(String node) throws IOException {
    if (index.leftOut().contains(node)) {
      return true;
    } else if (!any) {
      return false;
    }
    NodeMapping mapping = index.nodeMapping();
    int[] own = mapping.level() == Level.PAGE ? index.pagesOf(node, 1) : index.topPages(node, 1);
    return (own.length > 0 && pages.get(own[0]))
        || sites.contains(mapping.siteOf(node))
        || prefixes.stream().anyMatch(AddressKey.of(node)::startsWith)
        || Arrays.stream(words.counts(AddressKey.words(node), LanguageDetector.UNKNOWN)).sum() > 0;
  }
}
