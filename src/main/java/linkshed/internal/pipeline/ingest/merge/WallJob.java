package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.PlatformRule.Kind;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.formats.urls.Redirectors;
import linkshed.internal.formats.urls.UrlVariants;
import linkshed.internal.records.CaptureDoubt;
import linkshed.internal.records.Doubt;
import linkshed.internal.records.PageIdentity;
import linkshed.internal.records.Redirect;
import linkshed.internal.records.ThinPage;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Finds the redirects that do not lead to their page: those to a login, consent or parking page,
 * and those by which a site sends its retired pages home.
 *
 * <ol>
 *   <li>{@link TargetMapper} groups redirects by their target, after that target's own captures.
 *   <li>{@link FanInReducer} counts the different pages that lead there, and then judges each
 *       redirect. It holds none of them.
 * </ol>
 */
public final class WallJob {
  static final String DOUBTS = "doubts";

  /** So many different pages do not all move to one. */
  static final int SEVERAL = 3;

  /** Temporary redirects from so many pages show a wall, however much it has to say. */
  private static final int MANY = 10;

  /** The path of a short link: one word, with a digit or a capital. */
  private static final Pattern SHORT_CODE = Pattern.compile("/(?=.*[\\dA-Z])[\\w-]{1,12}");

  // The order within a target's group.
  private static final String CAPTURE = "0";
  private static final String ONWARD = "1";
  private static final String WITNESS = "2";
  private static final String JUDGED = "3";

  record Parameters(Platforms platforms) {}

  private WallJob() {}

  /** A redirect to another spelling, or from a shortener, is always followed. */
  public static boolean concerns(Redirect redirect, Platforms platforms) {
    UrlVariants variants = platforms.variants();
    return !variants.key(redirect.getUrl()).equals(variants.key(redirect.getTarget()))
        && !platforms.lists(Kind.SHORTENER, redirect.getUrl());
  }

  static JobOutput run(StageRun run, Platforms platforms, JobOutput read, int reducers)
      throws IOException {
    return run.job("walls", new Parameters(platforms))
        .read(read.set(ReadSets.REDIRECTS, Redirect.class))
        .read(read.set(ReadSets.IDENTITIES, PageIdentity.class))
        .withSmallRecords()
        .opensOnly(0)
        .map(TargetMapper.class)
        .shuffle(Text.class, Redirect.getClassSchema(), PageIdentity.getClassSchema())
        .configure(GroupKey::install)
        .reduce(FanInReducer.class, reducers)
        .run();
  }

  /** A key's path, which is empty for a home page. */
  private static String path(String key) {
    int query = key.indexOf('?');
    return key.substring(Hosts.pathStart(key), query < 0 ? key.length() : query);
  }

  static final class TargetMapper extends RecordMapper<Parameters, SpecificRecord> {
    @Override
    protected void map(SpecificRecord record, Parameters parameters, TaskOutput out)
        throws IOException {
      UrlVariants variants = parameters.platforms().variants();
      if (record instanceof PageIdentity page) {
        page.setSketch(ByteBuffer.allocate(0));
        out.send(GroupKey.of(variants.key(page.getUrl()), CAPTURE), page);
        return;
      }
      Redirect redirect = (Redirect) record;
      String source = variants.key(redirect.getUrl());
      String target = variants.key(redirect.getTarget());
      out.send(GroupKey.of(source, ONWARD + target), redirect);
      out.send(GroupKey.of(target, JUDGED), redirect);
      // Second domains, moved hosts and short links all lead many URLs to one page, and rightly.
      String path = path(source);
      boolean shortLink =
          SHORT_CODE.matcher(path).matches()
              && !Objects.equals(Hosts.ofAnyName(source), Hosts.ofAnyName(target));
      if (!shortLink && !path.equals(path(target)) && !source.equals(Hosts.ofAnyName(source))) {
        out.send(GroupKey.of(target, WITNESS + source), redirect);
      }
    }
  }

  static final class FanInReducer extends KeyedReducer<Parameters, Text, SpecificRecord> {
    private Target target = new Target("");

    @Override
    protected void reduce(
        Text key, Iterable<SpecificRecord> records, Parameters parameters, TaskOutput out)
        throws IOException {
      if (!target.key.equals(GroupKey.group(key))) {
        target = new Target(GroupKey.group(key));
      }
      String order = GroupKey.order(key);
      if (order.equals(CAPTURE)) {
        records.forEach(page -> target.addCapture(((PageIdentity) page).getThin()));
      } else if (order.startsWith(ONWARD)) {
        target.onward = order.substring(ONWARD.length());
      } else if (order.startsWith(WITNESS)) {
        target.addSource(order.substring(WITNESS.length()), records);
      } else {
        for (SpecificRecord record : records) {
          Redirect redirect = (Redirect) record;
          Doubt doubt = target.judge(redirect, parameters.platforms());
          if (doubt != null) {
            out.emit(DOUBTS, new CaptureDoubt(redirect.getUrl(), doubt, redirect.getTime()));
            out.count(MergeCounter.DOUBTS, 1);
          }
        }
      }
    }
  }

  /** What is known of a page that redirects lead to. */
  private static final class Target {
    private final String key;
    private final Set<String> hosts = new HashSet<>();
    private String onward = "";
    private boolean full;
    private @Nullable ThinPage thin;
    private int sources;
    private int temporarySources;

    Target(String key) {
      this.key = key;
    }

    void addCapture(@Nullable ThinPage capture) {
      full |= capture == null;
      thin = thin == null || (capture != null && capture.compareTo(thin) > 0) ? capture : thin;
    }

    void addSource(String source, Iterable<SpecificRecord> redirects) {
      boolean temporary = false;
      for (SpecificRecord redirect : redirects) {
        temporary |= ((Redirect) redirect).getTemporary();
      }
      sources++;
      temporarySources += temporary ? 1 : 0;
      if (hosts.size() < SEVERAL) {
        hosts.add(source.substring(0, Hosts.pathStart(source)));
      }
    }

    @Nullable Doubt judge(Redirect redirect, Platforms platforms) {
      String source = platforms.variants().key(redirect.getUrl());
      // Some sites send a visitor away for a cookie, and then straight back.
      if (!onward.isEmpty() && onward.split("\\?", 2)[0].equals(source.split("\\?", 2)[0])) {
        return null;
      }
      boolean home = path(key).isEmpty();
      boolean temporary = redirect.getTemporary();
      boolean several = sources >= SEVERAL;
      boolean severalSites = hosts.size() >= SEVERAL;
      ThinPage page = full ? null : thin;
      boolean listed =
          (platforms.lists(Kind.PARKING, key) && !platforms.lists(Kind.PARKING, source))
              || ((temporary || several) && platforms.lists(Kind.WALL, key));
      boolean gate =
          page != null
              && several
              && (page.getAsksPassword() || (severalSites && !page.getLinked()));
      boolean detour =
          temporary
              && (home
                  ? page != null && (severalSites || hasWayBack(redirect, source, platforms))
                  : temporarySources >= (full && !severalSites ? MANY : SEVERAL)
                      || (!full && hasWayBack(redirect, source, platforms)));
      if (listed || gate || detour) {
        return Doubt.WALL;
      }
      return home && several && !path(source).isEmpty() ? Doubt.RETIRED : null;
    }

    /** Whether the target holds the address that was asked for, as in /login?next=/photos/12. */
    private boolean hasWayBack(Redirect redirect, String source, Platforms platforms) {
      return !path(key).equals(path(source))
          && Redirectors.addressesIn(redirect.getTarget(), redirect.getUrl())
              .anyMatch(address -> platforms.variants().key(address).equals(source));
    }
  }
}
