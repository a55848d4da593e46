package linkshed.internal.formats.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.lists.PlatformsFile;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.formats.urls.Urls;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;

/**
 * The part of the input that the user wants, and what is known of its platforms.
 *
 * @param from the period's first millisecond
 * @param to its last
 * @param byPeriod whether the input is read for a timeline, which needs the dates as any period
 *     does
 */
public record InputScope(
    long from,
    long to,
    Set<String> included,
    Set<String> excluded,
    boolean keepsNofollow,
    boolean byPeriod,
    Platforms platforms) {

  private static final String DATE = "a date such as 2009, 2009-10, 2009-10-27 or 20091027153000";
  private static final String HOSTS =
      "host names with commas between them, such as example.org,ac.uk";
  private static final Option<Long> FROM =
      Option.of(
          "from",
          "DATE",
          null,
          DATE,
          Timestamps::startOf,
          "Use no capture or dated link before this date");
  private static final Option<Long> TO =
      Option.of(
          "to",
          "DATE",
          null,
          DATE,
          Timestamps::endOf,
          "Use no capture or dated link after this date");
  private static final Option<Set<String>> INCLUDE =
      Option.of(
          "include-hosts",
          "HOSTS",
          null,
          HOSTS,
          InputScope::hosts,
          "Keep only these hosts and their subdomains");
  private static final Option<Set<String>> EXCLUDE =
      Option.of(
          "exclude-hosts",
          "HOSTS",
          null,
          HOSTS,
          InputScope::hosts,
          "Leave out these hosts and their subdomains");
  private static final Option<Boolean> NOFOLLOW =
      Option.flag("keep-nofollow", "Keep links that are marked nofollow, ugc or sponsored");

  public static final List<Option<?>> OPTIONS =
      List.of(FROM, TO, INCLUDE, EXCLUDE, NOFOLLOW, PlatformsFile.OPTION);

  public static InputScope of(Configuration conf) {
    long from = FROM.find(conf).orElse(Long.MIN_VALUE);
    long to = TO.find(conf).orElse(Long.MAX_VALUE);
    if (from > to) {
      throw new UsageException("--from is later than --to; swap them");
    }
    return new InputScope(
        from,
        to,
        INCLUDE.find(conf).orElse(Set.of()),
        EXCLUDE.find(conf).orElse(Set.of()),
        NOFOLLOW.get(conf),
        /* byPeriod= */ false,
        platforms(conf));
  }

  public InputScope forTimeline() {
    return new InputScope(
        from, to, included, excluded, keepsNofollow, /* byPeriod= */ true, platforms);
  }

  /** A copy of the settings, with --from and --to narrowed to one period. */
  public static Configuration within(Configuration conf, Cadence cadence, int period) {
    InputScope scope = of(conf);
    Configuration narrowed = new JobConf(conf);
    if (scope.from < cadence.start(period)) {
      narrowed.set(FROM.property(), cadence.firstDay(period).toString());
    }
    if (scope.to >= cadence.start(period + 1)) {
      narrowed.set(TO.property(), cadence.lastDay(period).toString());
    }
    return narrowed;
  }

  public boolean hasPeriod() {
    return byPeriod || from != Long.MIN_VALUE || to != Long.MAX_VALUE;
  }

  public boolean covers(long time) {
    return time >= from && time <= to;
  }

  public boolean filtersHosts() {
    return !included.isEmpty() || !excluded.isEmpty();
  }

  /** The longest listed suffix of the host decides. A name without a host is always admitted. */
  public boolean admits(String name) {
    String host = filtersHosts() ? Hosts.ofAnyName(name) : null;
    if (host == null) {
      return true;
    }
    for (int start = 0, dot = 0; dot >= 0; dot = host.indexOf('.', start), start = dot + 1) {
      String suffix = host.substring(start);
      if (excluded.contains(suffix) || included.contains(suffix)) {
        return !excluded.contains(suffix);
      }
    }
    return included.isEmpty();
  }

  private static Platforms platforms(Configuration conf) {
    try {
      return PlatformsFile.read(conf);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Set<String> hosts(String list) {
    Set<String> hosts = new TreeSet<>();
    for (String typed : list.split("[,;\\s]+", 0)) {
      String host =
          Hosts.ofUrl(
              typed.contains("://") ? typed : "http://" + typed.replaceFirst("^\\*?\\.", ""));
      if (host == null || host.contains("*")) {
        throw new IllegalArgumentException(typed);
      }
      hosts.add(host);
      hosts.add(
          Objects.requireNonNullElse(
              Hosts.ofUrl(String.valueOf(Urls.canonical("http://" + host))), host));
    }
    if (hosts.isEmpty()) {
      throw new IllegalArgumentException(list);
    }
    return hosts;
  }
}
