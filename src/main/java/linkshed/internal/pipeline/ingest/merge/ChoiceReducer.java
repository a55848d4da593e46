package linkshed.internal.pipeline.ingest.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import linkshed.avro.CaptureKind;
import linkshed.avro.CaptureNote;
import linkshed.avro.NameAlias;
import linkshed.avro.PageVerdict;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.Records;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.urls.Urls;
import linkshed.internal.records.Exchange;
import linkshed.internal.records.PageIdentity;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a URL's best page, and passes on its newest redirect if that is newer. The page is kept
 * even then, since the redirect may turn out to loop.
 */
final class ChoiceReducer
    extends Reducer<Text, AvroValue<SpecificRecord>, Text, AvroValue<SpecificRecord>> {
  static final String VERDICTS = "verdicts";

  /** As the ordinal of a chosen page: it is a revisit's copy, which no task has written. */
  static final int COPY = -1;

  /** The last two keys part only captures of equal content. */
  static final Comparator<CaptureNote> BETTER =
      Comparator.comparing(CaptureNote::getWhole)
          .thenComparingLong(CaptureNote::getTime)
          .thenComparingInt(note -> -note.getDistance())
          .thenComparingLong(CaptureNote::getChecksum)
          .thenComparingInt(CaptureNote::getTask)
          .thenComparingInt(CaptureNote::getOrdinal);

  private @Nullable InputScope scope;

  @Override
  protected void reduce(Text url, Iterable<AvroValue<SpecificRecord>> notes, Context context)
      throws IOException, InterruptedException {
    scope = scope != null ? scope : InputScope.of(context.getConfiguration());
    Map<CaptureKind, CaptureNote> best = new EnumMap<>(CaptureKind.class);
    List<Long> revisits = new ArrayList<>();
    Set<Long> resolved = new HashSet<>();
    long captures = 0;
    List<PageIdentity> identities = new ArrayList<>();
    for (CaptureNote note : answersToGet(notes, identities, context)) {
      if (note.getKind() == CaptureKind.REVISIT) {
        revisits.add(note.getTime());
      } else if (!scope.covers(note.getTime())) {
        context.getCounter(Loss.OUTSIDE_PERIOD).increment(1);
        drop(note, context);
      } else {
        if (note.getDistance() == 0) {
          captures++;
        } else {
          resolved.add(note.getTime());
        }
        CaptureNote rival = best.putIfAbsent(note.getKind(), note);
        if (rival != null) {
          boolean wins = BETTER.compare(note, rival) > 0;
          best.put(note.getKind(), wins ? note : rival);
          drop(wins ? rival : note, context);
        }
      }
    }
    long orphans = revisits.stream().filter(time -> !resolved.contains(time)).count();
    long superseded =
        captures
            + revisits.size()
            - orphans
            - emit(best.get(CaptureKind.PAGE), best.get(CaptureKind.REDIRECT), identities, context);
    if (orphans > 0 || superseded > 0) {
      context.getCounter(Loss.ORPHAN_REVISITS).increment(orphans);
      context.getCounter(Loss.SUPERSEDED).increment(superseded);
    }
  }

  /** Drops the other notes, and sets the pages' identities aside. */
  private static List<CaptureNote> answersToGet(
      Iterable<AvroValue<SpecificRecord>> values, List<PageIdentity> identities, Context context)
      throws IOException, InterruptedException {
    List<CaptureNote> notes = new ArrayList<>();
    List<Exchange> exchanges = new ArrayList<>();
    for (AvroValue<SpecificRecord> value : values) {
      if (value.datum() instanceof CaptureNote note) {
        notes.add(note);
      } else if (value.datum() instanceof Exchange exchange) {
        exchanges.add(exchange);
      } else {
        identities.add((PageIdentity) value.datum());
      }
    }
    OtherMethods others = new OtherMethods(exchanges);
    List<CaptureNote> kept = new ArrayList<>();
    for (CaptureNote note : notes) {
      if (!others.answeredBy(note)) {
        kept.add(note);
      } else if (note.getDistance() == 0) {
        context.getCounter(Loss.NOT_GET).increment(1);
        drop(note, context);
      }
    }
    return kept;
  }

  /** A refresh's may be relative. */
  private static String target(CaptureNote redirect) {
    return Urls.isAbsolute(redirect.getTarget())
        ? redirect.getTarget()
        : Objects.requireNonNullElse(
            Urls.resolve(redirect.getUrl(), redirect.getTarget(), UTF_8), redirect.getTarget());
  }

  /** Gives how many of the two stand. */
  private static int emit(
      @Nullable CaptureNote page,
      @Nullable CaptureNote redirect,
      List<PageIdentity> identities,
      Context context)
      throws IOException, InterruptedException {
    if (page != null && page.getDistance() > 0) {
      verdict(
          new PageVerdict(page.getTask(), page.getOrdinal(), page.getUrl(), page.getTime()),
          context);
    }
    if (redirect == null || (page != null && page.getTime() >= redirect.getTime())) {
      if (page != null) {
        Records.emit(context, ReadSets.IDENTITIES, identity(page, identities));
      }
      return page == null ? 0 : 1;
    }
    Records.emit(
        context, IngestOutput.ALIASES, new NameAlias(redirect.getUrl(), target(redirect), false));
    context.getCounter(MergeCounter.ALIASES).increment(1);
    context.getCounter(MergeCounter.UNSETTLED).increment(1);
    return page == null ? 1 : 2;
  }

  /** Only a capture's own page has been written; a revisit's copy need not be undone. */
  private static void drop(CaptureNote note, Context context)
      throws IOException, InterruptedException {
    if (note.getKind() == CaptureKind.PAGE && note.getDistance() == 0) {
      verdict(new PageVerdict(note.getTask(), note.getOrdinal(), "", note.getTime()), context);
    }
  }

  /** A copy of another URL's page is known by its own URL alone. */
  private static PageIdentity identity(CaptureNote page, List<PageIdentity> identities) {
    PageIdentity identity =
        identities.stream()
            .filter(
                known ->
                    known.getTask() == page.getTask() && known.getOrdinal() == page.getOrdinal())
            .findFirst()
            .orElseGet(
                () ->
                    new PageIdentity(
                        page.getUrl(),
                        page.getTask(),
                        page.getOrdinal(),
                        "",
                        0,
                        ByteBuffer.allocate(0)));
    identity.setOrdinal(page.getDistance() > 0 ? COPY : page.getOrdinal());
    return identity;
  }

  static void verdict(PageVerdict verdict, Context context)
      throws IOException, InterruptedException {
    Records.emit(context, VERDICTS, verdict);
    context.getCounter(MergeCounter.VERDICTS).increment(1);
  }
}
