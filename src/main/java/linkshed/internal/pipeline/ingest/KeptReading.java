package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.avro.InputAccount;
import linkshed.avro.InputPiece;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.pipeline.ingest.files.InputLocation;
import linkshed.internal.pipeline.ingest.merge.MergeCounter;
import linkshed.internal.pipeline.ingest.merge.ReadSets;
import linkshed.internal.records.InputSource;
import linkshed.internal.records.ReadCounters;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a collection keeps of the job that read its files. With it, merging can start again without
 * those files.
 *
 * @param stage the folder of the collection's ingest stage
 */
record KeptReading(Configuration conf, Path stage) {
  static final String SOURCES = "sources";
  private static final String FOLDER = "read";
  private static final String COUNTERS = "counters";

  /**
   * Makes a read job's sets part of the stage's result. The merged job is the one whose links are
   * final.
   */
  static void keep(StageRun run, JobOutput read, JobOutput merged) throws IOException {
    new KeptReading(run.conf(), run.folder())
        .counters()
        .write(List.of(new ReadCounters(new TreeMap<>(read.counters()))));
    run.keepIn(FOLDER, read, ReadSets.KEPT);
    run.keepIn(FOLDER, read, List.of(SOURCES));
    if (!merged.folder().equals(read.folder())) {
      run.keepIn(FOLDER, read, List.of(IngestOutput.LINKS));
      run.keep(merged, ReadSets.ORIGINS, ReadSets.SPARE_PAGES);
    }
  }

  /** False for a collection of format 1 or 2. */
  boolean exists() throws IOException {
    return counters().hasPart(0);
  }

  RecordSet<InputSource> sources() {
    return counters().sibling(SOURCES, InputSource.class);
  }

  /** The latest for each path. */
  Map<String, InputSource> sourcesByPath() throws IOException {
    return sources().readAll().stream()
        .collect(Collectors.toMap(InputSource::getPath, source -> source, (older, newer) -> newer));
  }

  static boolean isUnchanged(@Nullable InputSource source, InputLocation file) {
    return source != null
        && source.getSize() == file.size()
        && source.getVersion().equals(file.version())
        && !file.version().equals(InputLocation.UNVERSIONED);
  }

  List<InputAccount> accounts() throws IOException {
    return new RecordSet<>(conf, stage, IngestOutput.ACCOUNTS, InputAccount.class).readAll();
  }

  /**
   * A split for each of the earlier read tasks. The tasks of the same numbers {@link #copy} what
   * those wrote.
   */
  List<InputPiece> splits() throws IOException {
    int tasks =
        counters().first(0).getCounts().getOrDefault(MergeCounter.TASKS.name(), 0L).intValue();
    return IntStream.range(0, tasks)
        .mapToObj(task -> new InputPiece(task, counters().part(0).toString(), "", 0L, 0L))
        .toList();
  }

  boolean owns(InputPiece split) {
    return split.getShown().isEmpty();
  }

  /** Pages are not copied, since {@link MergeJobs} reads them where they lie. */
  void copy(TaskOutput out) throws IOException {
    Path read = counters().folder();
    for (String set : Stream.concat(ReadSets.KEPT.stream(), Stream.of(SOURCES)).toList()) {
      out.copy(set(read, set).part(out.task()));
    }
    // Links that merging left as they were are stored only once.
    Path links = set(read, IngestOutput.LINKS).isEmpty() ? stage : read;
    out.copy(set(links, IngestOutput.LINKS).part(out.task()));
    out.copy(set(stage, IngestOutput.ACCOUNTS).part(out.task()));
    out.copy(set(stage, IngestOutput.ATTRIBUTES).part(out.task()));
  }

  /** The job's output, with the counts of the tasks whose sets it copied. */
  JobOutput addCountsTo(JobOutput read) throws IOException {
    Map<String, Long> counts = new TreeMap<>(counters().first(0).getCounts());
    read.counters().forEach((name, count) -> counts.merge(name, count, Long::sum));
    return new JobOutput(conf, read.folder(), counts);
  }

  private RecordSet<ReadCounters> counters() {
    return new RecordSet<>(conf, new Path(stage, FOLDER), COUNTERS, ReadCounters.class);
  }

  private RecordSet<SpecificRecord> set(Path folder, String name) {
    return new RecordSet<>(conf, folder, name, SpecificRecord.class);
  }
}
