package linkshed.internal.pipeline.ingest;

import static linkshed.internal.engine.progress.Terminal.count;

import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.avro.InputAccount;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.tables.Table;
import linkshed.internal.pipeline.ingest.files.InputFiles;
import linkshed.internal.pipeline.ingest.merge.MergeJobs;
import org.apache.hadoop.conf.Configuration;

/** Adds up the read tasks' statistics, refuses unusable input, and reports what was left out. */
final class IngestStatistics {
  private static final int DAMAGE_KEPT = 20;
  private static final int SHOWN = 3;

  /** The losses that may change the results, with a warning for each. */
  private static final Map<Loss, String> WARNINGS =
      new EnumMap<>(
          Map.of(
              Loss.WET_TEXTS,
                  "WET files hold text but no links, and were not used; give the crawl's WARC or WAT files",
              Loss.NOT_UTF8,
                  "rows that are not UTF-8 were read as windows-1252; if names look wrong, give --encoding",
              Loss.ROUNDED_COUNTS,
                  "a link's count is a whole number of 1 or more, so other weights were rounded; scale them up to keep their ratios",
              Loss.CAPPED_COUNTS,
                  "counts above 2,147,483,647 were lowered to that; scale them down, or if they are no counts give --columns SOURCE,TARGET",
              Loss.UNREADABLE_DATES,
                  "links whose date is missing or unclear were left out of the period; write dates as 2009-10-27",
              Loss.UNDATED_LINKS,
                  "some links have no dates, and so were kept whatever the period; if a column holds dates, head it 'date'",
              Loss.SHARED_LABELS,
                  "some nodes of a graph file share a label, so their ids tell them apart; make the labels unique to go by those alone",
              Loss.UNKNOWN_VERTICES,
                  "links whose ids are in no list of vertices were left out; give all the files of vertices"));

  private final Configuration conf;
  private final List<InputFiles.Entry> entries;

  /** Those that were just read. */
  private final Map<String, InputAccount> files;

  private final List<InputAccount> allFiles;
  private final Map<Loss, Long> dropped = new EnumMap<>(Loss.class);
  private final Map<String, Long> misfitRows = new HashMap<>();
  private final InputSelection selection;

  /** The first file whose attributes were cut at the limit; empty if there is none. */
  private String cutFile = "";

  private long pages;
  private long links;

  /**
   * The statistics of a file's splits must be in the order of their offsets. The earlier ones are
   * those of a collection that the input is added to.
   */
  IngestStatistics(
      Configuration conf,
      InputFiles input,
      InputSelection selection,
      List<InputAccount> earlier,
      List<InputAccount> splits) {
    this.selection = selection;
    this.conf = conf;
    entries = input.files();
    files = byFile(splits);
    allFiles = Stream.concat(byFile(earlier).values().stream(), files.values().stream()).toList();
    for (InputAccount split : splits) {
      misfitRows.merge(
          split.getFile(), split.getDropped().getOrDefault(Loss.MISFIT_ROWS.name(), 0L), Long::sum);
    }
    for (InputAccount split : Stream.concat(earlier.stream(), splits.stream()).toList()) {
      split.getDropped().forEach((reason, count) -> addLoss(Loss.valueOf(reason), count));
      if (cutFile.isEmpty() && split.getDropped().containsKey(Loss.MANY_ATTRIBUTES.name())) {
        cutFile = split.getFile();
      }
      pages += split.getPages();
      links += split.getLinks();
    }
    addLoss(Loss.HIDDEN_FILES, input.hidden());
  }

  private static Map<String, InputAccount> byFile(List<InputAccount> splits) {
    return splits.stream()
        .collect(
            Collectors.toMap(
                InputAccount::getFile, split -> split, IngestStatistics::join, LinkedHashMap::new));
  }

  static void requireReadable(Configuration conf, InputFiles.Entry entry, InputSelection selection)
      throws IOException {
    String problem = problem(conf, entry, selection);
    if (!problem.isEmpty()) {
      throw new UsageException(problem);
    }
  }

  long pages() {
    return pages;
  }

  long links() {
    return links;
  }

  void check(boolean strict) throws IOException {
    List<InputFiles.Entry> skipped = skipped();
    for (InputFiles.Entry entry : skipped) {
      if (entry.named() || skipped.size() == entries.size()) {
        requireReadable(conf, entry, selection);
      }
    }
    for (InputAccount file : files.values()) {
      if (misfitRows.getOrDefault(file.getFile(), 0L) > file.getRecords()) {
        throw new UsageException(
            "most rows do not fit the file's first rows, as in "
                + file.getDamage().get(0)
                + "; leave the file out, or name its columns with --columns");
      }
    }
    Optional<String> fresh =
        files.values().stream().flatMap(file -> file.getDamage().stream()).findFirst();
    if (strict && fresh.isPresent()) {
      throw FileStatistics.refusal(fresh.get());
    }
  }

  /** Takes the totals after merging, and refuses an input that is left without links. */
  void addMerged(MergeJobs.Result merged, long vertices) {
    pages = merged.pages();
    links = merged.links();
    merged.losses().forEach(this::addLoss);
    if (links > 0) {
      return;
    }
    String where = entries.size() == 1 ? entries.get(0).shown() : "the input";
    String why;
    if (lost(Loss.WET_TEXTS) > 0) {
      why = "a WET file holds only text; give the crawl's WARC or WAT files";
    } else if (vertices > 0 && lost(Loss.FILTERED_LINKS) == 0) {
      why = "a list of vertices needs its edges; give both, or --columns 1,2 if it is an edge list";
    } else if (files.values().stream().allMatch(file -> file.getFormat().equals("node-table"))) {
      why = "this is a table of nodes, not of links; give its table of links too";
    } else if (lost(Loss.NO_COUNT) > 0
        && lost(Loss.OUTSIDE_PERIOD) + lost(Loss.UNREADABLE_DATES) + lost(Loss.FILTERED_LINKS)
            == 0) {
      why =
          "all its weights are 0 or less, and such a link is left out; make them positive, or remove them, as --columns 1,2 does for an edge list";
    } else if (lost(Loss.UNREADABLE_DATES) > lost(Loss.OUTSIDE_PERIOD)) {
      why =
          "its dates cannot be read; write them as 2009-10-27, or use 'run' without --from and --to";
    } else if (lost(Loss.OUTSIDE_PERIOD) > 0) {
      why = "nothing with links is left in the period; widen --from and --to";
    } else if (lost(Loss.FILTERED_LINKS) + lost(Loss.FILTERED_CAPTURES) > 0) {
      why = "both ends of a link must pass the filters; widen --include-hosts or --exclude-hosts";
    } else if (lost(Loss.NOFOLLOW) > 0) {
      why = "all are marked nofollow; add --keep-nofollow";
    } else if (!damage().isEmpty()) {
      why = damage().get(0) + "; give an undamaged copy";
    } else {
      why =
          count(total(InputAccount::getRecords), "record")
              + " and "
              + count(pages, "page")
              + " were read; give a crawl or an edge list that has links";
    }
    throw new UsageException(where + " has no usable link: " + why);
  }

  void publish(StageRun run) throws IOException {
    try (Table table =
        new Table(
            run.publish("inputs.tsv"),
            "file",
            "format",
            "records",
            "html_responses",
            "damaged_records")) {
      for (InputAccount file : allFiles) {
        table
            .text(file.getFile())
            .text(file.getFormat())
            .number(file.getRecords())
            .number(file.getHtmlResponses())
            .number(file.getDamagedRecords())
            .endRow();
      }
    }
    long records = total(InputAccount::getRecords);
    run.facts()
        .put(IngestOutput.FILES, allFiles.size())
        .put(IngestOutput.RECORDS, records)
        .put(IngestOutput.HTML_RESPONSES, total(InputAccount::getHtmlResponses))
        .put(IngestOutput.DAMAGED_RECORDS, total(InputAccount::getDamagedRecords))
        .put(IngestOutput.PAGE_COUNT, pages)
        .put(IngestOutput.LINK_COUNT, links);
    Map<String, Long> reasons = new LinkedHashMap<>();
    run.progress(
        count(records, "record")
            + " in "
            + count(allFiles.size(), "file")
            + ": "
            + (pages > 0 ? count(pages, "page") + " and " : "")
            + count(links, "link"));
    for (Loss reason : Loss.values()) {
      if (lost(reason) > 0) {
        reasons.put(reason.phrase(), lost(reason));
        run.progress("  " + reason.phrase() + ": " + count(lost(reason)));
      }
    }
    run.facts().put(IngestOutput.DROPPED, reasons).put(IngestOutput.DAMAGE, damage());
    warn(run);
  }

  private void warn(StageRun run) throws IOException {
    long damaged = total(InputAccount::getDamagedRecords);
    if (damaged > 0) {
      run.warn(
          count(damaged, "damaged record")
              + ", listed by file in inputs.tsv; the first is in "
              + damage().get(0));
    }
    List<InputFiles.Entry> skipped = skipped();
    for (InputFiles.Entry entry : skipped.subList(0, Math.min(SHOWN, skipped.size()))) {
      run.warn("skipped " + problem(conf, entry, selection));
    }
    if (skipped.size() > SHOWN) {
      run.warn("skipped " + count(skipped.size() - SHOWN, "more file") + ", listed in inputs.tsv");
    }
    if (!cutFile.isEmpty()) {
      run.warn(
          cutFile
              + " has nodes or edges with "
              + count(Limits.ATTRIBUTES)
              + " attributes or more, and the rest were left out; remove those that you do not need");
    }
    WARNINGS.forEach(
        (reason, warning) -> {
          if (lost(reason) > 0) {
            run.warn(warning);
          }
        });
  }

  private static String problem(
      Configuration conf, InputFiles.Entry entry, InputSelection selection) throws IOException {
    try (InputFile file = new InputFile(conf, entry.location(), selection)) {
      boolean mayBeList = entry.shown().matches("(?i).*(\\.paths(\\.gz)?|\\.txt|/webdata(\\?.*)?)");
      return file.problem().isEmpty()
          ? ""
          : entry.shown()
              + ": "
              + file.problem()
              + (mayBeList && entry.named()
                  ? "; if it lists the inputs, give it to --input-list"
                  : "");
    }
  }

  private List<InputFiles.Entry> skipped() {
    // By position, since a resumed command may spell the same files' names differently.
    List<InputAccount> inOrder = List.copyOf(files.values());
    return IntStream.range(0, entries.size())
        .filter(i -> inOrder.get(i).getFormat().equals(InputFile.SKIPPED))
        .mapToObj(entries::get)
        .toList();
  }

  private List<String> damage() {
    return allFiles.stream().flatMap(file -> file.getDamage().stream()).limit(DAMAGE_KEPT).toList();
  }

  private long total(ToLongFunction<InputAccount> figure) {
    return allFiles.stream().mapToLong(figure).sum();
  }

  private long lost(Loss reason) {
    return dropped.getOrDefault(reason, 0L);
  }

  private void addLoss(Loss reason, long count) {
    dropped.merge(reason, count, Long::sum);
  }

  private static InputAccount join(InputAccount first, InputAccount second) {
    return new InputAccount(
        first.getFile(),
        // A split of a WAT or WET that holds no entry looks like any WARC.
        first.getFormat().equals("warc") ? second.getFormat() : first.getFormat(),
        first.getRecords() + second.getRecords(),
        first.getHtmlResponses() + second.getHtmlResponses(),
        first.getDamagedRecords() + second.getDamagedRecords(),
        first.getPages() + second.getPages(),
        first.getLinks() + second.getLinks(),
        Map.of(),
        Stream.concat(first.getDamage().stream(), second.getDamage().stream())
            .limit(FileStatistics.DESCRIBED)
            .toList());
  }
}
