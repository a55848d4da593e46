package linkshed.internal.formats.urls;

import crawlercommons.domains.EffectiveTldFinder;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a host name such as example.org from a file name such as notes.txt. */
public final class TopLevelDomains {
  private static final Set<String> RESERVED =
      Set.of("example", "test", "invalid", "localhost", "local");
  private static final Pattern HOST = Pattern.compile("(?:[\\p{L}\\d_-]++\\.)++([\\p{L}\\d-]++)");
  private static final Pattern IPV4 = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}");

  private TopLevelDomains() {}

  /** Whether a label is a TLD. The public suffix list has some only as wildcards, as in *.ck. */
  public static boolean has(String label) {
    String lower = label.toLowerCase(Locale.ROOT);
    return RESERVED.contains(lower)
        || EffectiveTldFinder.getEffectiveTLD("a.b." + lower, true) != null;
  }

  /** Whether a name is an IPv4 address, or ends in a top-level domain. */
  public static boolean isHost(String name) {
    Matcher host = HOST.matcher(name);
    return host.matches() && (IPV4.matcher(name).matches() || has(host.group(1)));
  }
}
