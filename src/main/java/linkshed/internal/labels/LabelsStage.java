package linkshed.internal.labels;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkshed.avro.Community;
import linkshed.avro.Label;
import linkshed.avro.MemberSample;
import linkshed.internal.job.Records;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.BaseSet;
import linkshed.internal.terminal.Terminal;
import org.apache.hadoop.conf.Configuration;

/** Names each community by the words that set it apart. */
public final class LabelsStage implements Stage {
  static final String SET = "labels";

  @Override
  public String name() {
    return "labels";
  }

  @Override
  public Optional<String> upstream() {
    return Optional.of("cohesion");
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public void run(StageRun run) throws IOException {
    Configuration conf = run.conf();
    Samples samples = new Samples();
    Records.forEach(
        conf, run.of("communities").folder(), "communities", Community.class, samples::add);
    List<MemberSample> communities = samples.all();
    if (communities.isEmpty()) {
      run.progress("no communities to label");
      return;
    }
    BaseSet base = BaseSet.open(conf, run);
    String query = run.of("topic").facts().path("query").asText("");
    Map<Integer, String> fromText =
        Records.parts(conf, base.pages(), BaseSet.PAGES).isEmpty()
            ? Map.of()
            : TextLabels.run(run, base, samples, query);
    NameLabels names = new NameLabels(samples, query);
    List<Label> labels = new ArrayList<>();
    for (MemberSample community : communities) {
      String text = fromText.get(community.getCommunity());
      labels.add(new Label(community.getCommunity(), text == null ? names.label(community) : text));
    }
    Records.write(conf, Records.part(run.folder(), SET, 0), Label.class, labels);
    int fromNames = labels.size() - fromText.size();
    run.facts().put("from_text", fromText.size()).put("from_names", fromNames);
    run.progress(
        Terminal.count(fromText.size())
            + " from the pages' words, "
            + Terminal.count(fromNames)
            + " from members' names");
  }
}
