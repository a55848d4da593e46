package linkshed.internal.tools.generate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.job.ClusterSettings;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.Renames;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.planted.PlantedGraph;
import linkshed.internal.math.planted.PlantedHistory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Writes a synthetic crawl or edge list, with the communities that were planted in it. */
public final class GenerateCommand implements Command {
  /** Marks a folder as generated, and so as safe to replace. Files are drafted in it. */
  private static final String MARK = "_generated";

  private static final String INPUT = "input";
  private static final String TRUTH = "truth.tsv";
  private static final String SEEDS = "seeds.txt";
  private static final String QUERIES = "queries.txt";
  private static final String EVENTS = "events.tsv";

  @Override
  public String name() {
    return "generate";
  }

  @Override
  public String summary() {
    return "Make a crawl or edge list with planted communities";
  }

  @Override
  public List<String> operands() {
    return List.of();
  }

  @Override
  public List<Option<?>> options() {
    return GeneratorSettings.OPTIONS;
  }

  @Override
  public void run(Configuration conf, List<String> operands, Terminal terminal) throws IOException {
    Path folder = OUTPUT.get(conf);
    GeneratorSettings settings = GeneratorSettings.of(conf);
    ClusterSettings.requireShared(conf, folder);
    FileSystem fs = folder.getFileSystem(conf);
    Path draft = new Path(folder, MARK);
    if (fs.exists(folder) && !fs.exists(draft) && fs.listStatus(folder).length > 0) {
      throw new UsageException(
          folder
              + " exists and 'linkshed generate' did not write it; give -o a new or empty folder");
    }
    fs.mkdirs(draft);
    fs.delete(new Path(draft, INPUT), true);
    JobOutput output = GenerateJob.run(conf, settings, new Path(draft, INPUT), terminal);
    for (FileStatus note : fs.listStatus(output.folder(), file -> file.getName().startsWith("_"))) {
      fs.delete(note.getPath(), true);
    }
    PlantedGraph graph = new PlantedGraph(settings.shape());
    writeGroundTruth(settings, graph, fs, draft);
    for (String name : List.of(INPUT, TRUTH, SEEDS, QUERIES, EVENTS)) {
      fs.delete(new Path(folder, name), true);
      if (fs.exists(new Path(draft, name))) {
        Renames.rename(fs, new Path(draft, name), new Path(folder, name));
      }
    }
    Blocks communities = graph.communities();
    terminal.result(
        Terminal.count(communities.nodeCount(), "page")
            + " and "
            + Terminal.count(output.count(GenerateJob.Counted.LINKS), "link")
            + " in "
            + Terminal.count(communities.count(), "planted group")
            + ". Next:");
    if (settings.periods() > 1) {
      terminal.result("  linkshed timeline " + new Path(folder, INPUT) + " -o out");
      terminal.result(
          "Compare out/timeline-events.tsv with "
              + new Path(folder, EVENTS)
              + ", which lists "
              + Terminal.count(
                  new PlantedHistory(graph, settings.periods()).events().size(), "planted event")
              + ".");
      return;
    }
    terminal.result("  linkshed run " + new Path(folder, INPUT) + " -o out");
    terminal.result("  linkshed evaluate out --truth " + new Path(folder, TRUTH));
  }

  private static void writeGroundTruth(
      GeneratorSettings settings, PlantedGraph graph, FileSystem fs, Path folder)
      throws IOException {
    Blocks communities = graph.communities();
    writeLines(
        fs,
        new Path(folder, TRUTH),
        IntStream.range(0, communities.nodeCount())
            .boxed()
            .mapMulti(
                (node, lines) ->
                    Arrays.stream(graph.communitiesOf(node))
                        .forEach(
                            community ->
                                lines.accept(
                                    settings.name(graph, node) + "\t" + (community + 1)))));
    writeLines(
        fs,
        new Path(folder, SEEDS),
        IntStream.range(0, communities.count())
            .mapToObj(community -> settings.name(graph, communities.first(community))));
    if (settings.periods() > 1) {
      writeLines(
          fs,
          new Path(folder, EVENTS),
          Stream.concat(
              Stream.of("period\tevent\tpage\tother"),
              new PlantedHistory(graph, settings.periods())
                  .events().stream()
                      .sorted(Comparator.comparingInt(PlantedHistory.Event::period))
                      .map(
                          event ->
                              String.join(
                                  "\t",
                                  Integer.toString(settings.day(event.period()).getYear()),
                                  Option.spell(event.kind()),
                                  settings.name(graph, communities.first(event.community())),
                                  event.hasOther()
                                      ? settings.name(
                                          graph, communities.first(event.community() - 1))
                                      : ""))));
    }
    if (settings.format() == GeneratorSettings.Format.WARC) {
      writeLines(
          fs,
          new Path(folder, QUERIES),
          IntStream.range(0, communities.count())
              .mapToObj(community -> PageText.topicWord(community, 0)));
    }
  }

  private static void writeLines(FileSystem fs, Path file, Stream<String> lines)
      throws IOException {
    try (Writer out = new BufferedWriter(new OutputStreamWriter(fs.create(file), UTF_8))) {
      for (Iterator<String> next = lines.iterator(); next.hasNext(); ) {
        out.append(next.next()).append('\n');
      }
    }
  }
}
