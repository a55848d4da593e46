package linkshed.internal.pipeline.report;

import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.CapturedColumn;

/** What the report, the summary and the exports are made from. */
record ReportInputs(
    ShownGraph shown,
    CommunityCatalogue catalogue,
    CommunityFamilies families,
    ShownCentrality centrality,
    CapturedColumn captured,
    TagCounts tagCounts,
    CitingSites sites,
    MatchOnly matchOnly,
    NodeMapping nodeMapping) {}
