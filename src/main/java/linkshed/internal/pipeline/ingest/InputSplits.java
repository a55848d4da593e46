package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import linkshed.avro.InputPiece;
import linkshed.avro.PieceSpan;
import linkshed.internal.engine.job.LocalRunner;
import linkshed.internal.formats.archive.Archive;
import linkshed.internal.pipeline.ingest.files.InputFiles;
import linkshed.internal.records.LooseSegment;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;

/** Divides the input evenly among tasks: large files are split, and small ones combined. */
final class InputSplits {
  /** Hadoop's own setting for the bytes that one task reads. */
  static final String SPLIT_BYTES = "mapreduce.input.fileinputformat.split.maxsize";

  static final long FILE_END = Long.MAX_VALUE;

  private static final long TARGET_BYTES = 128L << 20;
  private static final long MIN_BYTES = 2L << 20;
  private static final long TASKS_PER_CORE = 4;
  private static final long SMALL_TASK_BYTES = 16L << 20;
  private static final long MAX_TASKS = 10_000;

  /** Opening a file takes about as long as reading this many bytes. */
  private static final long OPEN_COST = 16 << 10;

  private InputSplits() {}

  /** For a job that reads record sets, since the user's split size is meant for input files. */
  static void ignoreSplitSize(Job job) {
    job.getConfiguration().setLong(SPLIT_BYTES, Long.MAX_VALUE);
  }

  /** Opens only the files that might be split, which is at most one for each task. */
  static List<InputPiece> plan(
      Configuration conf, InputFiles input, InputSelection selection, Set<String> unsplit)
      throws IOException {
    long[] sizes = input.sizes();
    long bytesPerTask = bytesPerTask(conf, input.bytes() + OPEN_COST * sizes.length);
    List<InputPiece> splits = new ArrayList<>();
    int group = 0;
    long room = bytesPerTask;
    for (int i = 0; i < sizes.length; i++) {
      InputFiles.Entry file = input.files().get(i);
      String path = file.location().locator();
      long size = sizes[i];
      long start = 0;
      boolean splittable =
          size > room + bytesPerTask / 8
              && file.location().size() >= 0
              && file.location().checksum().isEmpty()
              && !unsplit.contains(file.location().id())
              && isSplittable(conf, file, selection);
      while (splittable && size - start > room + bytesPerTask / 8) {
        splits.add(new InputPiece(group++, path, file.shown(), start, start + room));
        start += room;
        room = bytesPerTask;
      }
      splits.add(new InputPiece(group, path, file.shown(), start, FILE_END));
      room -= size - start + OPEN_COST;
      if (room < bytesPerTask / 16 + 1) {
        group++;
        room = bytesPerTask;
      }
    }
    return splits;
  }

  /**
   * The files in which a split began at something that only looks like a record, as in a WARC
   * inside a WARC. They must be read again, unsplit.
   */
  static Set<String> misread(List<PieceSpan> spans) {
    Set<String> misread = new TreeSet<>();
    long next = 0;
    for (PieceSpan span :
        spans.stream()
            .sorted(Comparator.comparing(PieceSpan::getPath).thenComparing(PieceSpan::getStart))
            .toList()) {
      next = span.getStart() == 0 ? 0 : next;
      long expected = next < span.getEnd() ? next : Archive.Span.NONE;
      if (span.getFirst() != expected) {
        misread.add(span.getPath());
      }
      next = next < span.getEnd() ? span.getNext() : next;
    }
    return misread;
  }

  /**
   * Joins the tasks that read segments of the same WARC record. Returns an equal plan if there are
   * none.
   */
  static List<InputPiece> joinSegments(List<InputPiece> plan, List<LooseSegment> loose) {
    BitSet joinedToNext = new BitSet();
    for (List<LooseSegment> parts :
        loose.stream().collect(Collectors.groupingBy(LooseSegment::getOrigin)).values()) {
      if (parts.stream().anyMatch(LooseSegment::getFirst)) {
        IntSummaryStatistics tasks =
            parts.stream().mapToInt(LooseSegment::getTask).summaryStatistics();
        joinedToNext.set(tasks.getMin(), tasks.getMax());
      }
    }
    return plan.stream()
        .map(
            split ->
                new InputPiece(
                    split.getGroup() - joinedToNext.get(0, split.getGroup()).cardinality(),
                    split.getPath(),
                    split.getShown(),
                    split.getStart(),
                    split.getEnd()))
        .toList();
  }

  private static long bytesPerTask(Configuration conf, long total) {
    long tasks = Math.min(MAX_TASKS, 1 + total / TARGET_BYTES);
    if (LocalRunner.isLocal(conf)) {
      int slots = LocalRunner.slots();
      // Equal bytes are unequal work, so a core that finishes early needs another task to take.
      tasks = Math.max(tasks, Math.min(TASKS_PER_CORE * slots, total / SMALL_TASK_BYTES));
      tasks = (tasks + slots - 1) / slots * slots;
    }
    return Math.max(1, conf.getLong(SPLIT_BYTES, Math.max(MIN_BYTES, 1 + total / tasks)));
  }

  private static boolean isSplittable(
      Configuration conf, InputFiles.Entry file, InputSelection selection) throws IOException {
    try (InputFile input = new InputFile(conf, file.location(), selection)) {
      return input.isSplittable();
    }
  }
}
