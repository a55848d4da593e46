package linkshed.internal.formats.urls;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringTokenizer;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.formats.urls.PlatformRule.Kind;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the web's platforms, redirectors and walls: the rules of {@code platforms.txt}
 * in the jar, and the user's after them. Ingest stores the rules that it used, so a folder's names
 * mean the same whatever a later release knows. A job's parameters may hold an instance, which is
 * immutable.
 */
public final class Platforms {
  private static final String FILE = resource();

  public static final Platforms BUILT_IN = new Platforms(parse(FILE));

  private final List<PlatformRule> rules;
  private final Map<Kind, AddressRules> addresses = new ConcurrentHashMap<>();
  private final UrlVariants variants;
  private final Sites sites;

  private Platforms(List<PlatformRule> rules) {
    this.rules = rules;
    variants = new UrlVariants(addresses(Kind.SAME), rules(Kind.PARAMETER));
    sites = new Sites(this, List.of());
  }

  /** The rules of a folder that stores none. */
  public static Platforms earliest() {
    return new Platforms(parse(FILE.substring(0, FILE.indexOf("\n# ----"))));
  }

  /** Reads what {@link #text} gave. */
  public static Platforms of(String text) {
    List<PlatformRule> rules = parse(text);
    return rules.equals(BUILT_IN.rules) ? BUILT_IN : new Platforms(rules);
  }

  public Platforms with(List<PlatformRule> more) {
    return new Platforms(Stream.concat(rules.stream(), more.stream()).toList());
  }

  /** A rule on each line. */
  public String text() {
    return rules.stream().map(rule -> rule.line() + "\n").collect(Collectors.joining());
  }

  /** As {@link #text}, but empty for the rules that every task has in its jar. */
  @JsonValue
  public String packed() {
    return rules.equals(BUILT_IN.rules) ? "" : text();
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static Platforms unpack(String packed) {
    return packed.isEmpty() ? BUILT_IN : of(packed);
  }

  public UrlVariants variants() {
    return variants;
  }

  /** The sites, with no list of the user's. */
  public Sites sites() {
    return sites;
  }

  public List<PlatformRule> rules(Kind kind) {
    return rules.stream().filter(rule -> rule.kind() == kind).toList();
  }

  /** Whether a rule of a kind that names addresses takes in a URL, or a host. */
  public boolean lists(Kind kind, String url) {
    return addresses(kind).best(url) != null;
  }

  AddressRules addresses(Kind kind) {
    AddressRules known = addresses.get(kind);
    if (known == null) {
      known = new AddressRules();
      for (PlatformRule rule : rules(kind)) {
        known.add(new AddressPattern(rule.subject()), rule.word());
      }
      addresses.put(kind, known);
    }
    return known;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Platforms platforms && rules.equals(platforms.rules);
  }

  @Override
  public int hashCode() {
    return rules.hashCode();
  }

  private static List<PlatformRule> parse(String text) {
    List<PlatformRule> rules = new ArrayList<>();
    for (String line : text.lines().toList()) {
      if (!line.isBlank() && !line.startsWith("#")) {
        List<String> words = new ArrayList<>();
        for (StringTokenizer split = new StringTokenizer(line); split.hasMoreTokens(); ) {
          words.add(split.nextToken());
        }
        rules.add(PlatformRule.of(words));
      }
    }
    return rules;
  }

  private static String resource() {
    try (InputStream in = Platforms.class.getResourceAsStream("/linkshed/platforms.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
