package linkshed.internal.pipeline.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.communities.TieWording;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.tables.Decimals;
import linkshed.internal.formats.tables.Table;
import linkshed.internal.records.TopicSite;
import org.jspecify.annotations.Nullable;

/**
 * Where communities are groups of sites: each one's leading sites and leaves, and why they are in
 * it.
 */
final class CitingSites {
  private static final int SITES_PER_COMMUNITY = 25;
  private static final int CITED_PER_SITE = 30;

  /** The sites of one community, or of none. */
  private static final class Listed {
    final ArrayNode sites = Json.object().arrayNode();

    int count;
    int leafCount;
    int citations;
    @Nullable Double linkShare;
  }

  private final Map<Integer, Listed> byCommunity = new HashMap<>();

  /** Also writes site-links.tsv, in the same pass over the sites. */
  CitingSites(StageRun run, CommunityCatalogue catalogue) throws IOException {
    CommunitiesOutput found = run.read(CommunitiesOutput.TYPE);
    if (!found.areGroupedBySite()) {
      return;
    }
    try (Table table =
            new Table(run.publish("site-links.tsv"), "source", "target", "links", "community");
        MergedRecords<TopicSite> sites = found.sites().merged((a, b) -> 0)) {
      for (int place = 1; sites.hasNext(); place++) {
        TopicSite site = sites.next();
        int community = catalogue.home(catalogue.memberships().of(site.getPage()));
        for (int i = 0; i < site.getCites().size(); i++) {
          table.text(site.getSite()).text(site.getCites().get(i)).number(site.getLinks().get(i));
          table.text(community == 0 ? "" : Integer.toString(community)).endRow();
        }
        Listed listed = listed(community);
        listed.count++;
        listed.leafCount += site.getLeaf() ? 1 : 0;
        listed.citations += site.getCitesInside();
        int ofItsKind = site.getLeaf() ? listed.leafCount : listed.count - listed.leafCount;
        if (ofItsKind <= SITES_PER_COMMUNITY) {
          listed.sites.add(toJson(site, place));
        }
      }
    }
    found
        .siteGroups()
        .forEach(
            group ->
                listed(catalogue.home(catalogue.memberships().of(group.getPage()))).linkShare =
                    Decimals.round(group.getLinkShare()));
  }

  private Listed listed(int community) {
    return byCommunity.computeIfAbsent(community, absent -> new Listed());
  }

  /** Adds to a community's entry in summary.json or the report; 0 stands for the sites in none. */
  ObjectNode addTo(ObjectNode json, int community) {
    Listed listed = byCommunity.get(community);
    if (listed != null) {
      json.put("site_count", listed.count)
          .put("leaf_count", listed.leafCount)
          .put("site_citations", listed.citations)
          .put("link_share", listed.linkShare);
      json.set("sites", listed.sites);
    }
    return json;
  }

  private static ObjectNode toJson(TopicSite site, int place) {
    ObjectNode json =
        Json.object()
            .put("site", site.getSite())
            .put("place", place)
            .put("leaf", site.getLeaf())
            .put("page", site.getPage())
            .put("pages", site.getPages())
            .put("authority", Decimals.round(site.getAuthority()))
            .put("cited_by", site.getCitedBy());
    site.getCites().stream().limit(CITED_PER_SITE).forEach(json.putArray("cites")::add);
    TieWording.reasons(site).forEach(json.putArray("reasons")::add);
    return json;
  }
}
