package linkshed.internal.pipeline.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.tables.Table;
import linkshed.internal.records.TopicSite;

/** Where communities are groups of sites: each one's leading sites, and whom those cite. */
final class CitingSites {
  private static final int SITES_PER_COMMUNITY = 20;
  private static final int CITED_PER_SITE = 30;

  private final Map<Integer, ArrayNode> leading = new HashMap<>();
  private final Int2IntOpenHashMap counts = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap citations = new Int2IntOpenHashMap();
  private int place;

  /** Also writes site-links.tsv, in the same pass over the sites. */
  CitingSites(StageRun run, CommunityCatalogue catalogue) throws IOException {
    CommunitiesOutput found = run.read(CommunitiesOutput.TYPE);
    if (!found.areGroupedBySite()) {
      return;
    }
    try (Table table =
            new Table(run.publish("site-links.tsv"), "source", "target", "links", "community");
        MergedRecords<TopicSite> sites = found.sites().merged((a, b) -> 0)) {
      while (sites.hasNext()) {
        TopicSite site = sites.next();
        int community = catalogue.home(catalogue.memberships().of(site.getPage()));
        for (int i = 0; i < site.getCites().size(); i++) {
          table.text(site.getSite()).text(site.getCites().get(i)).number(site.getLinks().get(i));
          table.text(community == 0 ? "" : Integer.toString(community)).endRow();
        }
        place++;
        citations.addTo(community, site.getCitesInside());
        if (counts.addTo(community, 1) < SITES_PER_COMMUNITY) {
          leading.computeIfAbsent(community, id -> Json.object().arrayNode()).add(toJson(site));
        }
      }
    }
  }

  /** Adds to a community's entry in summary.json or the report. */
  ObjectNode addTo(ObjectNode json, int community) {
    return leading.containsKey(community)
        ? json.put("site_count", counts.get(community))
            .put("site_citations", citations.get(community))
            .set("sites", leading.get(community))
        : json;
  }

  private ObjectNode toJson(TopicSite site) {
    ObjectNode json =
        Json.object()
            .put("site", site.getSite())
            .put("place", place)
            .put("page", site.getPage())
            .put("pages", site.getPages())
            .put("cited_by", site.getCitedBy());
    site.getCites().stream().limit(CITED_PER_SITE).forEach(json.putArray("cites")::add);
    return json;
  }
}
