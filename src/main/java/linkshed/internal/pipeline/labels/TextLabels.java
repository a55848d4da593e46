package linkshed.internal.pipeline.labels;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.avro.Excerpt;
import linkshed.avro.Label;
import linkshed.avro.MemberSample;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.internal.data.LabelsOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.LegacyPageMapper;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.math.selection.TopK;
import linkshed.internal.text.Sampling;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;
import org.jspecify.annotations.Nullable;

/** The job that labels communities from the text and anchors of their sampled members. */
final class TextLabels {
  static final String SAMPLES = "samples";
  static final String SAMPLES_FOLDER = "linkshed.task.samples";
  static final String BASE_NODES = "linkshed.task.base-nodes";
  static final String QUERY = "linkshed.task.query";

  /** About this many nodes of the base set are read as well, to show what is usual there. */
  private static final int BACKGROUND = 1000;

  /** Low, because many members of a real community are known only by an anchor or two. */
  private static final double LEAST_SHARE = 0.05;

  private static final int PAGES_PER_NODE = 3;
  private static final int ANCHORS_PER_NODE = 5;
  private static final int MAX_TEXT = 3000;
  private static final int MAX_HEADING = 200;

  private TextLabels() {}

  /** The label of each community that has distinctive words. */
  static Map<Integer, String> run(
      StageRun run, TopicOutput base, MemberSamples samples, String query) throws IOException {
    Records.write(
        run.conf(), Records.part(run.jobsFolder(), SAMPLES, 0), MemberSample.class, samples.all());
    JobOutput output =
        base.storedPages()
            .share(run.job("words"), Integer.MAX_VALUE)
            .set(SAMPLES_FOLDER, run.jobsFolder())
            .configure(job -> base.nodeMapping().handTo(job.getConfiguration()))
            .set(BASE_NODES, base.graph().nodeCount())
            .set(QUERY, query)
            .map(ExcerptMapper.class)
            .shuffle(Text.class, Excerpt.getClassSchema())
            .reduce(LabelReducer.class, 1)
            .run();
    return Records.readAll(run.conf(), output.folder(), LabelsOutput.LABELS, Label.class).stream()
        .collect(Collectors.toMap(Label::getCommunity, Label::getText));
  }

  private static List<MemberSample> samples(Configuration conf) throws IOException {
    return Records.readAll(
        conf, new Path(conf.getRaw(SAMPLES_FOLDER)), SAMPLES, MemberSample.class);
  }

  /** Sends a few pages and anchors of each sampled node, however many it has. */
  static final class ExcerptMapper extends LegacyPageMapper<Text, AvroValue<Excerpt>> {
    private final Set<String> sampled = new HashSet<>();
    private final Map<String, TopK<Long>> pages = new HashMap<>();
    private final Map<String, TopK<Long>> anchors = new HashMap<>();
    private NodeMapping nodeMapping = NodeMapping.PAGES;
    private int baseNodes;

    @Override
    protected void setup(Context context) throws IOException {
      Configuration conf = context.getConfiguration();
      samples(conf).forEach(sample -> sampled.addAll(sample.getNodes()));
      nodeMapping = NodeMapping.from(context.getConfiguration());
      baseNodes = conf.getInt(BASE_NODES, 1);
    }

    @Override
    protected void read(PageParts parts, Context context) throws IOException, InterruptedException {
      Page page = parts.withoutFurniture(nodeMapping);
      String node = nodeMapping.nodeOf(page.getUrl());
      // Short URLs first: they are a host's front pages.
      long pagePriority = ((long) page.getUrl().length() << 32) | Sampling.hash(page.getUrl());
      if ((sampled.contains(node) || Sampling.takes(node, BACKGROUND, baseNodes))
          && pages
              .computeIfAbsent(node, name -> new TopK<>(PAGES_PER_NODE, Long::compare))
              .offer(pagePriority)) {
        context.write(
            new Text(node),
            new AvroValue<>(
                new Excerpt(
                    pagePriority,
                    false,
                    cut(page.getTitle(), MAX_HEADING),
                    cut(page.getText(), MAX_TEXT))));
      }
      for (Outlink link : page.getLinks()) {
        String target = nodeMapping.nodeOf(link.getTarget());
        if (sampled.contains(target) && !target.equals(node) && !link.getAnchor().isEmpty()) {
          long priority =
              ((long) Sampling.hash(page.getUrl()) << 32) | Sampling.hash(link.getAnchor());
          if (anchors
              .computeIfAbsent(target, name -> new TopK<>(ANCHORS_PER_NODE, Long::compare))
              .offer(priority)) {
            context.write(
                new Text(target),
                new AvroValue<>(
                    new Excerpt(priority, true, cut(link.getAnchor(), MAX_HEADING), "")));
          }
        }
      }
    }

    /** At a space where there is one, so that no half word is made. */
    private static String cut(String text, int limit) {
      if (text.length() <= limit) {
        return text;
      }
      int space = text.lastIndexOf(' ', limit);
      return text.substring(0, space > limit / 2 ? space : limit);
    }
  }

  /** Holds the distinct terms of every sampled node, and labels all communities at the end. */
  static final class LabelReducer
      extends Reducer<Text, AvroValue<Excerpt>, Text, AvroValue<SpecificRecord>> {
    private @Nullable DistinctiveWords words;

    @Override
    protected void setup(Context context) throws IOException {
      words =
          new DistinctiveWords(
              Objects.requireNonNullElse(context.getConfiguration().getRaw(QUERY), ""));
    }

    @Override
    protected void reduce(Text node, Iterable<AvroValue<Excerpt>> values, Context context)
        throws IOException {
      Comparator<Excerpt> order = Comparator.comparingLong(Excerpt::getLot);
      TopK<Excerpt> pages = new TopK<>(PAGES_PER_NODE, order);
      TopK<Excerpt> anchors = new TopK<>(ANCHORS_PER_NODE, order);
      for (AvroValue<Excerpt> value : values) {
        (value.datum().getAnchor() ? anchors : pages).offer(value.datum());
      }
      Objects.requireNonNull(words)
          .add(
              node.toString(),
              Stream.concat(pages.inOrder().stream(), anchors.inOrder().stream())
                  .map(Excerpt::getHeading)
                  .collect(Collectors.joining("\n")),
              pages.inOrder().stream().map(Excerpt::getText).collect(Collectors.joining("\n")));
    }

    @Override
    protected void cleanup(Context context) throws IOException, InterruptedException {
      for (MemberSample sample : samples(context.getConfiguration())) {
        String label = Objects.requireNonNull(words).label(sample.getNodes(), LEAST_SHARE);
        if (!label.isEmpty()) {
          Records.emit(context, LabelsOutput.LABELS, new Label(sample.getCommunity(), label));
        }
      }
    }
  }
}
