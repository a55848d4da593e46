package linkshed.internal.pipeline.communities;

import java.util.Optional;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.pipeline.communities.method.CommunityMethod;
import linkshed.internal.pipeline.communities.method.CommunitySearch;
import linkshed.internal.pipeline.communities.method.FoundGroups;

/** The choice to look for none. */
final class NoCommunities implements CommunityMethod {
  @Override
  public String name() {
    return CommunitiesOutput.NO_METHOD;
  }

  @Override
  public Optional<FoundGroups> find(StageRun run, CommunitySearch search) {
    return Optional.empty();
  }
}
