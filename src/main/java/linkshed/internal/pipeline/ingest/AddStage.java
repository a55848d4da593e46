package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.Facts;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.lists.PlatformsFile;
import linkshed.internal.pipeline.ingest.files.InputFiles;
import linkshed.internal.pipeline.ingest.files.InputLocation;
import linkshed.internal.pipeline.ingest.files.Inputs;
import linkshed.internal.pipeline.ingest.files.OpenInput;
import linkshed.internal.pipeline.ingest.merge.Aliases;
import linkshed.internal.records.InputSource;
import org.apache.hadoop.conf.Configuration;

/**
 * Ingest for files that join a collection. It reads only those, and merges them with the {@link
 * KeptReading} of the others.
 */
public final class AddStage extends IngestStage {
  public static final Option<Boolean> OPTION =
      Option.flag("add", "Add the inputs to the collection in DIR, and read only those");

  private static final int FIRST_ADDABLE_REVISION = 9;

  private final IngestOutput collection;
  private final KeptReading kept;
  private final InputFiles all;
  private final List<InputFiles.Entry> unread = new ArrayList<>();

  /**
   * Refuses what cannot be added, and says which files are in already. The collection's options are
   * copied into the settings.
   */
  public AddStage(Configuration conf, Inputs inputs, OutputFolder folder, Terminal terminal)
      throws IOException {
    super(inputs, null);
    collection = folder.read(IngestOutput.TYPE);
    kept = new KeptReading(conf, collection.result().folder());
    if (collection.result().revision() < FIRST_ADDABLE_REVISION) {
      throw new UsageException(
          folder.shown()
              + " was made by an earlier linkshed, which did not keep what --add needs; nothing was changed. Ingest its files and the new ones together, once, and --add works from then on");
    }
    inheritOptions(conf, folder.shown());
    Map<String, InputSource> byPath = kept.sourcesByPath();
    all = super.list(conf).lookedAt(conf, file -> byPath.containsKey(file.id()));
    sortFiles(conf, byPath, terminal);
  }

  private void inheritOptions(Configuration conf, String shown) throws IOException {
    Map<String, String> settings = collection.result().settings();
    for (Option<?> option :
        Stream.concat(InputScope.OPTIONS.stream(), Stream.of(Aliases.OPTION)).toList()) {
      if (!option.isFile()
          && option.isSet(conf)
          && !option.typed(conf).equals(Optional.ofNullable(settings.get(option.name())))) {
        throw new UsageException(
            "--"
                + option.name()
                + " must be the same for all of a collection, and "
                + shown
                + " was read otherwise; leave it out, and the new files are read as the others were");
      }
    }
    collection
        .result()
        .changedSettings()
        .forEach((name, value) -> conf.setIfUnset(Option.PREFIX + name, value));
    if (PlatformsFile.OPTION.isSet(conf)
        && !PlatformsFile.read(conf).text().equals(collection.platforms().text())) {
      throw new UsageException(
          PlatformsFile.OPTION.get(conf)
              + " does not have the rules that "
              + shown
              + " was read by; give --platforms the file as it was then, or ingest all the files again");
    }
  }

  private void sortFiles(Configuration conf, Map<String, InputSource> byPath, Terminal terminal)
      throws IOException {
    List<InputSource> sources = kept.sources().readAll();

    Set<Long> sizes = sources.stream().map(InputSource::getSize).collect(Collectors.toSet());
    Set<String> digests = sources.stream().map(InputSource::getDigest).collect(Collectors.toSet());
    List<String> known = new ArrayList<>();
    for (InputFiles.Entry file : all.files()) {
      InputLocation location = file.location();
      InputSource same = byPath.get(location.id());
      if (KeptReading.isUnchanged(same, location)
          || (sizes.contains(location.size()) && digests.contains(digest(conf, location)))) {
        known.add(file.shown());
      } else {
        unread.add(file);
        if (same != null) {
          terminal.warning(
              file.shown()
                  + " has changed since it was added, so it is added again; what it held then stays in the collection");
        }
      }
    }
    if (!known.isEmpty()) {
      terminal.note(
          known.get(0)
              + (known.size() == 1
                  ? " is"
                  : " and " + Terminal.count(known.size() - 1L, "other file") + " are")
              + " in the collection already, and not read again");
    }
  }

  private static String digest(Configuration conf, InputLocation file) throws IOException {
    try (OpenInput in = new OpenInput(conf, file, () -> {})) {
      return in.digest();
    }
  }

  public boolean hasNewFiles() {
    return !unread.isEmpty();
  }

  @Override
  public List<String> inputs(Configuration conf) throws IOException {
    return Stream.concat(Stream.of(collection.result().fingerprint()), super.inputs(conf).stream())
        .toList();
  }

  @Override
  InputFiles list(Configuration conf) {
    return new InputFiles(unread, all.parents(), all.hidden());
  }

  /** The files that are in already still show what the folder is meant to hold. */
  @Override
  InputSelection select(Configuration conf, InputFiles input) throws IOException {
    return InputSelection.of(conf, all);
  }

  @Override
  KeptReading earlier() {
    return kept;
  }

  @Override
  public long size(Results earlier) throws IOException {
    return super.size(earlier) + collection.result().bytes();
  }

  @Override
  public void run(StageRun run) throws IOException {
    run.progress(
        "adding "
            + Terminal.count(unread.size(), "file")
            + " to "
            + Terminal.count(collection.result().facts().get(IngestOutput.FILES)));
    super.run(run);
    Facts before = collection.result().facts();
    List<IngestOutput.InputList> lists =
        Stream.of(before, run.facts())
            .flatMap(facts -> facts.get(IngestOutput.INPUT_LISTS).stream())
            .distinct()
            .toList();
    if (!lists.isEmpty()) {
      run.facts().put(IngestOutput.INPUT_LISTS, lists);
    }
    run.facts()
        .put(
            IngestOutput.INPUTS,
            Stream.concat(
                    collection.operands().stream(), run.facts().get(IngestOutput.INPUTS).stream())
                .distinct()
                .toList())
        .put(
            IngestOutput.GROWN_FROM,
            Stream.concat(
                    before.get(IngestOutput.GROWN_FROM).stream(),
                    Stream.of(collection.result().fingerprint()))
                .toList());
  }
}
