package linkshed.internal.formats.graphs;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;
import linkshed.avro.InputPiece;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.input.DateOrder;
import linkshed.internal.formats.input.FileDates;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.InputSink;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.LinkCounts;
import linkshed.internal.formats.input.LinkFields;
import linkshed.internal.formats.input.LinkIntake;
import linkshed.internal.formats.input.Loss;

/**
 * Reads a graph file twice, since edges may come before the nodes that they join: for the names,
 * and then for the links.
 */
record GraphFile(
    ByteWindow file, GraphSyntax syntax, Charset charset, Optional<DateOrder> dateOrder)
    implements FormatReader {
  /** Graph files are machine-written, so "1.200" is a fraction and never 1200. */
  private static final LinkCounts FRACTIONS = new LinkCounts(false, false);

  @Override
  public boolean isSplittable() {
    return false;
  }

  @Override
  public void read(InputPiece piece, InputScope scope, FileStatistics stats, InputSink sink)
      throws IOException {
    stats.setFormat(syntax.name());
    NodeNames names = new NodeNames();
    FileDates dates = new FileDates(dateOrder);
    GraphSurvey survey = new GraphSurvey(names, scope.hasPeriod() ? dates : null, sink);
    if (syntax.needsSurvey()) {
      parse(survey);
    }
    dates.requireOrder(stats);
    stats.countLoss(Loss.SHARED_LABELS, names.chooseNames());
    parse(
        new Links(
            names,
            survey.isDirected(),
            survey.countFields(),
            dates,
            stats,
            new LinkIntake(scope, stats, sink)));
  }

  private void parse(GraphListener listener) throws IOException {
    try (TextInput input = new TextInput(file, charset)) {
      syntax.parse(input, listener);
      if (input.isCutShort()) {
        listener.damage(1, "the file's compressed data is cut off or corrupt");
      }
    } catch (SyntaxFault fault) {
      listener.damage(fault.line(), fault.getMessage() + ", so the rest is not read");
    }
  }

  private record Links(
      NodeNames names,
      boolean directed,
      List<String> countFields,
      FileDates dates,
      FileStatistics stats,
      LinkIntake intake)
      implements GraphListener {
    @Override
    public void node(long line, String id, Map<String, String> attributes) throws IOException {
      String name = names.of(id);
      if (name.isEmpty()) {
        damage(line, "the node has no id");
        return;
      }
      stats.addRecords(1);
      countExcess(attributes);
      intake.node(name, attributes);
    }

    @Override
    public void edge(long line, Edge edge) throws IOException {
      String count = LinkFields.find(edge.attributes(), countFields);
      double weight = LinkCounts.isMissing(count) ? 1 : FRACTIONS.parse(count);
      if (NodeNames.clean(edge.source()).isEmpty() || NodeNames.clean(edge.target()).isEmpty()) {
        damage(line, "the edge lacks a source or a target");
      } else if (Double.isNaN(weight)) {
        damage(line, "the edge's weight is not a number");
      } else {
        stats.addRecords(1);
        countExcess(edge.attributes());
        if (count.isEmpty()
            && countFields.size() < LinkFields.COUNT.size()
            && !LinkFields.find(edge.attributes(), LinkFields.COUNT).isEmpty()) {
          stats.countLoss(Loss.TEXT_COUNTS);
        }
        intake.link(
            names.of(edge.source()),
            names.of(edge.target()),
            weight,
            edge.time() != null ? edge.time() : LinkFields.time(edge.attributes(), dates),
            !Objects.requireNonNullElse(edge.directed(), directed));
      }
    }

    @Override
    public void numberedNodes(
        String prefix, long first, long count, long lines, LongPredicate listed)
        throws IOException {
      if (count > Limits.UNLISTED_NODES + 2 * lines) {
        stats.countLoss(Loss.UNLISTED_NODES, count);
        return;
      }
      for (long number = first; number < first + count; number++) {
        if (!listed.test(number)) {
          intake.node(names.of(prefix + number), Map.of());
        }
      }
    }

    private void countExcess(Map<String, String> attributes) {
      stats.countLoss(Loss.MANY_ATTRIBUTES, attributes.size() >= Limits.ATTRIBUTES ? 1 : 0);
    }

    @Override
    public void damage(long line, String cause) {
      stats.damageAtLine(line, cause);
    }
  }
}
