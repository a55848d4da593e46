package linkshed.internal.pipeline.labels;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import linkshed.avro.Label;
import linkshed.avro.MemberSample;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.LabelsOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.names.Level;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.records.SiteGroup;

/** Names each community by the words that set it apart. */
public final class LabelsStage implements Stage {

  @Override
  public OutputType<?> output() {
    return LabelsOutput.TYPE;
  }

  @Override
  public int revision() {
    return 6;
  }

  @Override
  public List<OutputType<?>> reads() {
    return List.of(TopicOutput.TYPE, CommunitiesOutput.TYPE);
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public long size(Results earlier) throws IOException {
    return earlier.read(TopicOutput.TYPE).graph().bytes();
  }

  @Override
  public void run(StageRun run) throws IOException {

    CommunitiesOutput found = run.read(CommunitiesOutput.TYPE);
    if (found.siteGroups().isEmpty()) {
      labelMembers(run, found);
    } else {
      labelSites(run, found);
    }
  }

  /** Groups of sites have their words already, from the evidence that made them. */
  private static void labelSites(StageRun run, CommunitiesOutput found) throws IOException {
    Map<String, SiteGroup> bySeed =
        found.siteGroups().readAll().stream()
            .collect(Collectors.toMap(SiteGroup::getPage, group -> group));
    List<Label> labels = new ArrayList<>();
    found
        .communities()
        .forEach(
            community ->
                community.getMembers().stream()
                    .map(member -> bySeed.get(member.getPage()))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(
                        group ->
                            labels.add(
                                new Label(
                                    community.getId(),
                                    group.getLabel().isEmpty()
                                        ? LabelsOutput.AROUND
                                            + String.join(", ", group.getLeaders())
                                        : group.getLabel()))));
    labels.sort(Comparator.comparingInt(Label::getCommunity));
    write(
        run,
        labels,
        (int)
            labels.stream()
                .filter(label -> !label.getText().startsWith(LabelsOutput.AROUND))
                .count());
  }

  private static void labelMembers(StageRun run, CommunitiesOutput found) throws IOException {
    MemberSamples samples = new MemberSamples();
    TopicOutput base = run.read(TopicOutput.TYPE);
    SiteNames sites = new SiteNames(base.nodeMapping());
    found
        .communities()
        .forEach(
            community -> {
              samples.add(community);
              sites.add(community, samples.centre(community.getId()));
            });
    List<MemberSample> communities = samples.all();
    if (communities.isEmpty()) {
      run.progress("no communities to label");
      return;
    }
    String query = base.query().orElse("");
    Map<Integer, String> fromText =
        base.pages().isEmpty() ? Map.of() : TextLabelsJob.run(run, base, samples, query);
    NameLabels names = new NameLabels(samples, query);
    // Sites of the whole graph share no topic and few were captured, so words alone say little.
    boolean allSites = base.isWholeGraph() && base.level() != Level.PAGE;
    List<Label> labels = new ArrayList<>();
    for (MemberSample community : communities) {
      String text = fromText.get(community.getCommunity());
      Optional<String> site =
          allSites && text != null
              ? Optional.of(String.join(", ", samples.bestConnected(community.getCommunity())))
              : sites.of(community.getCommunity());
      String label =
          site.isPresent()
              ? site.get() + (text == null ? "" : ": " + text)
              : text == null ? names.label(community) : text;
      labels.add(new Label(community.getCommunity(), label));
    }
    write(run, labels, fromText.size());
  }

  private static void write(StageRun run, List<Label> labels, int fromText) throws IOException {
    new RecordSet<>(run.conf(), run.folder(), LabelsOutput.LABELS, Label.class).write(labels);
    int fromNames = labels.size() - fromText;
    run.facts().put(LabelsOutput.FROM_TEXT, fromText).put(LabelsOutput.FROM_NAMES, fromNames);
    run.progress(
        Terminal.count(fromText)
            + " from the pages' words, "
            + Terminal.count(fromNames)
            + " from members' names");
  }
}
