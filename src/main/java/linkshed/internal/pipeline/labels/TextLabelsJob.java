package linkshed.internal.pipeline.labels;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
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
import linkshed.internal.data.pages.PageMapper;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.selection.TopK;
import linkshed.internal.records.LanguageExcerpt;
import linkshed.internal.text.Sampling;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Labels communities from the text and anchors of their sampled members.
 *
 * <ol>
 *   <li>Mappers send a few pages and anchors of each sampled node, however many it has, and the
 *       pages of a background sample.
 *   <li>One reducer counts their terms, and labels each community by its {@link DistinctiveWords}.
 * </ol>
 */
final class TextLabelsJob {

  /** About this many nodes of the base set are read as well, to show what is usual there. */
  private static final int BACKGROUND = 1000;

  /** Low, because many members of a real community are known only by an anchor or two. */
  private static final double LEAST_SHARE = 0.05;

  private static final int PAGES_PER_NODE = 3;
  private static final int ANCHORS_PER_NODE = 5;
  private static final int MAX_TEXT = 3000;
  private static final int MAX_HEADING = 200;

  record Parameters(
      StoredPages pages,
      RecordSet<MemberSample> samples,
      NodeMapping nodeMapping,
      int baseNodes,
      String query)
      implements PageMapper.Input {}

  private TextLabelsJob() {}

  /** The label of each community that has distinctive words. */
  static Map<Integer, String> run(
      StageRun run, TopicOutput base, MemberSamples samples, String query) throws IOException {
    Parameters parameters =
        new Parameters(
            base.storedPages(),
            run.sideFile("samples", MemberSample.class, samples.all()),
            base.nodeMapping(),
            base.graph().nodeCount(),
            query);
    JobOutput output =
        parameters
            .pages
            .eachFile(run.job("words", parameters))
            .map(ExcerptMapper.class)
            .shuffle(Text.class, LanguageExcerpt.getClassSchema())
            .reduce(LabelReducer.class, 1)
            .run();
    return output.set(LabelsOutput.LABELS, Label.class).readAll().stream()
        .collect(Collectors.toMap(Label::getCommunity, Label::getText));
  }

  static final class ExcerptMapper extends PageMapper<Parameters> {
    private final Set<String> sampled = new HashSet<>();
    private final Map<String, TopK<Long>> pages = new HashMap<>();
    private final Map<String, TopK<Long>> anchors = new HashMap<>();

    @Override
    protected void setup(Parameters parameters, TaskOutput out) throws IOException {
      parameters.samples.forEach(sample -> sampled.addAll(sample.getNodes()));
    }

    @Override
    protected void map(PageParts parts, Parameters parameters, TaskOutput out) throws IOException {
      NodeMapping nodeMapping = parameters.nodeMapping;
      Page page = parts.withoutFurniture(nodeMapping);
      String node = nodeMapping.nodeOf(page.getUrl());
      // Short URLs first: they are a host's front pages.
      long pagePriority = ((long) page.getUrl().length() << 32) | Sampling.hash(page.getUrl());
      if ((sampled.contains(node) || Sampling.takes(node, BACKGROUND, parameters.baseNodes))
          && pages
              .computeIfAbsent(node, name -> new TopK<>(PAGES_PER_NODE, Long::compare))
              .offer(pagePriority)) {
        out.send(
            new Text(node),
            new LanguageExcerpt(
                parts.language(),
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
            out.send(
                new Text(target),
                new LanguageExcerpt(
                    parts.language(),
                    new Excerpt(priority, true, cut(link.getAnchor(), MAX_HEADING), "")));
          }
        }
      }
    }

    /** Truncates at a space where there is one, so as not to make half a word. */
    private static String cut(String text, int limit) {
      if (text.length() <= limit) {
        return text;
      }
      int space = text.lastIndexOf(' ', limit);
      return text.substring(0, space > limit / 2 ? space : limit);
    }
  }

  /** Holds the distinct terms of every sampled node, and labels all communities at the end. */
  static final class LabelReducer extends KeyedReducer<Parameters, Text, LanguageExcerpt> {
    private @Nullable DistinctiveWords words;

    @Override
    protected void setup(Parameters parameters, TaskOutput out) throws IOException {
      words = new DistinctiveWords(parameters.query);
    }

    @Override
    protected void reduce(
        Text node, Iterable<LanguageExcerpt> excerpts, Parameters parameters, TaskOutput out)
        throws IOException {
      Comparator<LanguageExcerpt> order =
          Comparator.comparingLong(one -> one.getExcerpt().getLot());
      TopK<LanguageExcerpt> pages = new TopK<>(PAGES_PER_NODE, order);
      TopK<LanguageExcerpt> anchors = new TopK<>(ANCHORS_PER_NODE, order);
      for (LanguageExcerpt one : excerpts) {
        (one.getExcerpt().getAnchor() ? anchors : pages).offer(one);
      }
      Objects.requireNonNull(words)
          .add(
              node.toString(),
              Stream.concat(pages.inOrder().stream(), anchors.inOrder().stream())
                  .map(
                      one ->
                          new DistinctiveWords.Passage(
                              one.getExcerpt().getHeading(), one.getLanguage()))
                  .toList(),
              pages.inOrder().stream()
                  .map(
                      one ->
                          new DistinctiveWords.Passage(
                              one.getExcerpt().getText(), one.getLanguage()))
                  .toList());
    }

    @Override
    protected void cleanup(Parameters parameters, TaskOutput out) throws IOException {
      for (MemberSample sample : parameters.samples.readAll()) {
        String label = Objects.requireNonNull(words).label(sample.getNodes(), LEAST_SHARE);
        if (!label.isEmpty()) {
          out.emit(LabelsOutput.LABELS, new Label(sample.getCommunity(), label));
        }
      }
    }
  }
}
