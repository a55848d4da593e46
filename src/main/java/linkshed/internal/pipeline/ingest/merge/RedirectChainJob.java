package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import linkshed.avro.NameAlias;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Platforms;
import org.apache.hadoop.io.Text;

/**
 * One round of pointer jumping (Wyllie, 1979) along redirects. A chain of n redirects is followed
 * to its end in about log n rounds, with no table in memory.
 *
 * <ol>
 *   <li>{@link HopMapper} sends each redirect to its own URL. It sends one that may lead further to
 *       its target as well.
 *   <li>{@link HopReducer} joins the two, so that each redirect takes its target's target. One that
 *       loops gets an empty target.
 * </ol>
 */
final class RedirectChainJob {
  /** Each round doubles the hops followed, so chains of 32 end; browsers give up after 20. */
  private static final int ROUNDS = 6;

  // Within a URL's group, the redirects from it sort before those to it.
  private static final String OUTGOING = "0";
  private static final String INCOMING = "1";

  /** In the last round, a chain that has not ended counts as a loop. */
  record Parameters(Aliases aliases, Platforms platforms, boolean lastRound) {}

  private RedirectChainJob() {}

  /** Rounds are numbered from 1. */
  static JobOutput run(
      StageRun run, int round, Platforms platforms, JobOutput previous, int reducers)
      throws IOException {
    return run.job(
            "redirects-" + round,
            new Parameters(Aliases.OPTION.get(run.conf()), platforms, round == ROUNDS))
        .read(previous.set(IngestOutput.ALIASES, NameAlias.class))
        .withSmallRecords()
        .opensOnly(0)
        .map(HopMapper.class)
        .shuffle(Text.class, NameAlias.getClassSchema())
        .configure(GroupKey::install)
        .reduce(HopReducer.class, reducers)
        .run();
  }

  static final class HopMapper extends RecordMapper<Parameters, NameAlias> {
    @Override
    protected void map(NameAlias redirect, Parameters parameters, TaskOutput out)
        throws IOException {
      Aliases aliases = parameters.aliases();
      Platforms platforms = parameters.platforms();
      out.send(GroupKey.of(aliases.group(redirect.getName(), platforms), OUTGOING), redirect);
      if (!redirect.getSettled()) {
        String target = redirect.getTarget();
        out.send(
            GroupKey.of(
                aliases.group(target, platforms), INCOMING + platforms.variants().sortKey(target)),
            redirect);
      }
    }
  }

  static final class HopReducer extends KeyedReducer<Parameters, Text, NameAlias> {
    /** The group's aliases, by name. */
    private final Map<String, NameAlias> outgoing = new HashMap<>();

    private String group = "";

    @Override
    protected void reduce(
        Text key, Iterable<NameAlias> redirects, Parameters parameters, TaskOutput out)
        throws IOException {
      if (!group.equals(GroupKey.group(key))) {
        group = GroupKey.group(key);
        outgoing.clear();
      }
      boolean incoming = !GroupKey.order(key).equals(OUTGOING);
      for (NameAlias redirect : redirects) {
        if (incoming) {
          out.emit(IngestOutput.ALIASES, hop(redirect, parameters, out));
        } else {
          remember(redirect);
          if (redirect.getSettled()) {
            out.emit(IngestOutput.ALIASES, redirect);
          }
        }
      }
    }

    /** Pages with different canonical URLs may each give their key an alias. The least wins. */
    private void remember(NameAlias alias) {
      outgoing.merge(
          alias.getName(),
          alias,
          (one, other) -> one.getTarget().compareTo(other.getTarget()) <= 0 ? one : other);
    }

    private NameAlias hop(NameAlias redirect, Parameters parameters, TaskOutput out)
        throws IOException {
      NameAlias next = outgoing.getOrDefault(redirect.getTarget(), outgoing.get(group));
      if (next == null) {
        if (!group.equals(redirect.getTarget())) {
          // The target was never captured, so make its other spellings aliases of this one.
          NameAlias spelling = new NameAlias(group, redirect.getTarget(), true);
          remember(spelling);
          out.emit(IngestOutput.ALIASES, spelling);
        }
        return new NameAlias(redirect.getName(), redirect.getTarget(), true);
      }
      boolean endless = !next.getSettled() && parameters.lastRound();
      if (endless || next.getTarget().isEmpty() || next.getTarget().equals(redirect.getName())) {
        // A key's alias only repeats a redirect, which must not be counted twice.
        boolean isKey =
            Hosts.ofUrl(redirect.getName()) == null && parameters.aliases() != Aliases.KEEP;
        out.count(Loss.BAD_REDIRECTS, isKey ? 0 : 1);
        return new NameAlias(redirect.getName(), "", true);
      }
      out.count(MergeCounter.UNSETTLED, next.getSettled() ? 0 : 1);
      return new NameAlias(redirect.getName(), next.getTarget(), next.getSettled());
    }
  }
}
