package linkshed.internal.pipeline.ingest.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import linkshed.avro.CaptureKind;
import linkshed.avro.CaptureNote;
import linkshed.avro.NameAlias;
import linkshed.avro.PageVerdict;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.urls.Urls;
import linkshed.internal.records.CaptureDoubt;
import linkshed.internal.records.Doubt;
import linkshed.internal.records.Exchange;
import linkshed.internal.records.PageIdentity;
import linkshed.internal.records.PlacedText;
import linkshed.internal.records.RenderedText;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one capture of each URL.
 *
 * <ol>
 *   <li>{@link UrlMapper} groups the notes on captures by URL.
 *   <li>{@link BestCaptureReducer} chooses the best page, and writes a verdict that drops each of
 *       the others. If the URL's newest redirect is newer than that page, it writes an alias too.
 *       It keeps the page even then, since the redirect may turn out to loop. It passes over the
 *       stand-ins and the redirects to walls that {@link CaptureEvidence} shows.
 * </ol>
 */
final class BestCaptureJob {
  static final String VERDICTS = "verdicts";
  static final String PAGE_TEXTS = "page-texts";

  /** The ordinal of a chosen page that is a revisit's copy, and so is in no task's output. */
  static final int COPY = -1;

  /** The greater is the better. Task and ordinal break ties only between equal contents. */
  static final Comparator<CaptureNote> BETTER =
      Comparator.comparing(CaptureNote::getWhole)
          .thenComparingLong(CaptureNote::getTime)
          .thenComparingInt(note -> -note.getDistance())
          .thenComparingLong(CaptureNote::getChecksum)
          .thenComparingInt(CaptureNote::getTask)
          .thenComparingInt(CaptureNote::getOrdinal);

  record Parameters(InputScope scope) {}

  private BestCaptureJob() {}

  /**
   * The inputs are sets of {@link CaptureNote}, {@link PageIdentity}, {@link Exchange}, {@link
   * CaptureDoubt} or {@link RenderedText}.
   */
  static JobOutput run(StageRun run, String name, List<RecordSet<?>> inputs, int reducers)
      throws IOException {
    JobPlan<Parameters> job = run.job(name, new Parameters(InputScope.of(run.conf())));
    inputs.forEach(job::read);
    return job.withSmallRecords()
        .opensOnly(0)
        .map(UrlMapper.class)
        .shuffle(
            Text.class,
            CaptureNote.getClassSchema(),
            PageIdentity.getClassSchema(),
            Exchange.getClassSchema(),
            CaptureDoubt.getClassSchema(),
            RenderedText.getClassSchema())
        .reduce(BestCaptureReducer.class, reducers)
        .run();
  }

  static final class UrlMapper extends RecordMapper<Parameters, SpecificRecord> {
    @Override
    protected void map(SpecificRecord record, Parameters parameters, TaskOutput out)
        throws IOException {
      String url = (String) record.get(record.getSchema().getField("url").pos());
      out.send(new Text(url), record);
    }
  }

  static final class BestCaptureReducer extends KeyedReducer<Parameters, Text, SpecificRecord> {
    @Override
    protected void reduce(
        Text url, Iterable<SpecificRecord> records, Parameters parameters, TaskOutput out)
        throws IOException {
      List<CaptureNote> pages = new ArrayList<>();
      List<CaptureNote> redirects = new ArrayList<>();
      List<Long> revisits = new ArrayList<>();
      Set<Long> resolved = new HashSet<>();
      long captures = 0;
      CaptureEvidence evidence = new CaptureEvidence();
      for (CaptureNote note : responsesToGet(records, evidence, out)) {
        if (note.getKind() == CaptureKind.REVISIT) {
          revisits.add(note.getTime());
        } else if (!parameters.scope().covers(note.getTime())) {
          out.count(Loss.OUTSIDE_PERIOD, 1);
          drop(note, out);
        } else {
          if (note.getDistance() == 0) {
            captures++;
          } else {
            resolved.add(note.getTime());
          }
          (note.getKind() == CaptureKind.PAGE ? pages : redirects).add(note);
        }
      }
      int passedOver =
          passOver(redirects, note -> evidence.has(note, Doubt.WALL), Loss.WALL_REDIRECTS, out)
              + passOver(
                  redirects,
                  note -> !pages.isEmpty() && evidence.has(note, Doubt.RETIRED),
                  Loss.RETIRED_PAGES,
                  out)
              + passOver(
                  pages, standIns(pages, evidence, out)::contains, Loss.SUSPECT_CAPTURES, out);
      CaptureNote page = pages.isEmpty() ? null : pages.remove(pages.size() - 1);
      for (CaptureNote older : pages) {
        drop(older, out);
      }
      int kept = emit(page, redirects.stream().max(BETTER).orElse(null), evidence, out);
      long orphans = revisits.stream().filter(time -> !resolved.contains(time)).count();
      long superseded = captures + revisits.size() - orphans - passedOver - kept;
      if (orphans > 0 || superseded > 0) {
        out.count(Loss.ORPHAN_REVISITS, orphans);
        out.count(Loss.SUPERSEDED, Math.max(0, superseded));
      }
    }
  }

  /**
   * Sorts the pages, the best last, and finds those that only stand in for the good one before
   * them.
   */
  private static Set<CaptureNote> standIns(
      List<CaptureNote> pages, CaptureEvidence evidence, TaskOutput out) {
    pages.sort(BETTER);
    Set<CaptureNote> standIns = new HashSet<>();
    for (int good = 0, next = 1; next < pages.size(); next++) {
      CaptureEvidence.Change change = evidence.change(pages.get(good), pages.get(next));
      out.count(MergeCounter.DOUBTFUL_CAPTURES, change == CaptureEvidence.Change.DOUBTFUL ? 1 : 0);
      if (change == CaptureEvidence.Change.STAND_IN) {
        standIns.add(pages.get(next));
      } else {
        good = next;
      }
    }
    return standIns;
  }

  /** Drops some notes, and returns how many captures that was. A revisit may have several notes. */
  private static int passOver(
      List<CaptureNote> notes, Predicate<CaptureNote> bad, Loss reason, TaskOutput out)
      throws IOException {
    Set<Long> revisits = new HashSet<>();
    int captures = 0;
    for (CaptureNote note : notes) {
      if (bad.test(note)) {
        drop(note, out);
        captures += note.getDistance() == 0 || revisits.add(note.getTime()) ? 1 : 0;
      }
    }
    if (captures > 0) {
      notes.removeIf(bad);
      out.count(reason, captures);
    }
    return captures;
  }

  /** The notes on responses to GET. Drops the other captures, and collects the evidence. */
  private static List<CaptureNote> responsesToGet(
      Iterable<SpecificRecord> records, CaptureEvidence evidence, TaskOutput out)
      throws IOException {
    List<CaptureNote> notes = new ArrayList<>();
    List<Exchange> exchanges = new ArrayList<>();
    for (SpecificRecord record : records) {
      if (record instanceof CaptureNote note) {
        notes.add(note);
      } else if (record instanceof Exchange exchange) {
        exchanges.add(exchange);
      } else {
        evidence.add(record);
      }
    }
    NonGetResponses nonGet = new NonGetResponses(exchanges);
    List<CaptureNote> kept = new ArrayList<>();
    for (CaptureNote note : notes) {
      if (!nonGet.contains(note)) {
        kept.add(note);
      } else if (note.getDistance() == 0) {
        out.count(Loss.NOT_GET, 1);
        drop(note, out);
      }
    }
    return kept;
  }

  /** The absolute target. That of a meta refresh may be relative. */
  private static String target(CaptureNote redirect) {
    return Urls.isAbsolute(redirect.getTarget())
        ? redirect.getTarget()
        : Objects.requireNonNullElse(
            Urls.resolve(redirect.getUrl(), redirect.getTarget(), UTF_8), redirect.getTarget());
  }

  /** Writes the chosen page and redirect, and returns how many of the two are kept. */
  private static int emit(
      @Nullable CaptureNote page,
      @Nullable CaptureNote redirect,
      CaptureEvidence evidence,
      TaskOutput out)
      throws IOException {
    if (page != null && page.getDistance() > 0) {
      verdict(
          new PageVerdict(page.getTask(), page.getOrdinal(), page.getUrl(), page.getTime()), out);
    }
    if (redirect == null || (page != null && page.getTime() >= redirect.getTime())) {
      if (page != null) {
        RenderedText text = evidence.text(page);
        out.emit(ReadSets.IDENTITIES, identity(page, evidence.identity(page), text != null));
        if (text != null) {
          out.emit(PAGE_TEXTS, new PlacedText(page.getTask(), page.getOrdinal(), text));
        }
      }
      return page == null ? 0 : 1;
    }
    out.emit(IngestOutput.ALIASES, new NameAlias(redirect.getUrl(), target(redirect), false));
    out.count(MergeCounter.ALIASES, 1);
    out.count(MergeCounter.UNSETTLED, 1);
    // Browsertrix names a text by the URL that it asked for.
    RenderedText text = evidence.text(redirect);
    if (text != null) {
      out.emit(ReadSets.TEXTS, new RenderedText(target(redirect), text.getTime(), text.getText()));
      out.count(MergeCounter.FORWARDED_TEXTS, 1);
    }
    return page == null ? 1 : 2;
  }

  /** Only a page that was read needs a verdict: a revisit's copy has not been written yet. */
  private static void drop(CaptureNote note, TaskOutput out) throws IOException {
    if (note.getKind() == CaptureKind.PAGE && note.getDistance() == 0) {
      verdict(new PageVerdict(note.getTask(), note.getOrdinal(), "", note.getTime()), out);
    }
  }

  /** A copy of another URL's page has no sketch and no canonical URL. */
  private static PageIdentity identity(
      CaptureNote page, @Nullable PageIdentity known, boolean rendered) {
    PageIdentity identity =
        known != null
            ? known
            : new PageIdentity(
                page.getUrl(),
                page.getTask(),
                page.getOrdinal(),
                "",
                0,
                ByteBuffer.allocate(0),
                null);
    if (rendered && identity.getThin() != null) {
      // The pages of a site that scripts build all have the same HTML.
      identity.setSketch(ByteBuffer.allocate(0));
    }
    identity.setOrdinal(page.getDistance() > 0 ? COPY : page.getOrdinal());
    return identity;
  }

  static void verdict(PageVerdict verdict, TaskOutput out) throws IOException {
    out.emit(VERDICTS, verdict);
    out.count(MergeCounter.VERDICTS, 1);
  }
}
