package linkshed.internal.formats.urls;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.engine.settings.Option;

/**
 * One line of a platforms file.
 *
 * @param subject a pattern, a parameter or some words, as the kind has it
 * @param word what follows the subject, or empty
 */
public record PlatformRule(Kind kind, String subject, String word) {
  /** A line's first word. */
  public enum Kind {
    ACCOUNT("example.org/users/*"),
    SAME("mirror.example.org example.org"),
    PARAMETER("campaign"),
    REDIRECTOR("example.org/exit url"),
    SHORTENER("exa.mp"),
    REPLAY("archive.example.org/wayback"),
    WALL("example.org/members/enter"),
    PARKING("domains.example"),
    PLUMBING("example.org/share"),
    MARKER("id=\"bot-check\""),
    NOTICE("this page has gone"),
    SUFFIX("blogs.example");

    private final String example;

    Kind(String example) {
      this.example = example;
    }

    /** Whether the rest of the line is one text, which may hold blanks. */
    public boolean takesText() {
      return this == MARKER || this == NOTICE;
    }

    /** The kind that a word names, in any case. */
    public static Optional<Kind> named(String word) {
      return Stream.of(values()).filter(kind -> kind.name().equalsIgnoreCase(word)).findFirst();
    }
  }

  /** Takes a line's words. Throws an IllegalArgumentException with the fault and a remedy. */
  public static PlatformRule of(List<String> words) {
    Kind kind =
        Kind.named(words.get(0))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "'"
                            + words.get(0)
                            + "' is no kind of rule; start the line with one of "
                            + Stream.of(Kind.values())
                                .map(Option::spell)
                                .collect(Collectors.joining(", "))));
    int least = kind == Kind.SAME || kind == Kind.REDIRECTOR ? 3 : 2;
    int most = kind.takesText() ? Integer.MAX_VALUE : kind == Kind.PARAMETER ? 3 : least;
    if (words.size() < least || words.size() > most) {
      throw new IllegalArgumentException(
          "it has too "
              + (words.size() < least ? "few" : "many")
              + " words; write it as in '"
              + Option.spell(kind)
              + " "
              + kind.example
              + "'");
    }
    return kind.takesText()
        ? new PlatformRule(kind, String.join(" ", words.subList(1, words.size())), "")
        : new PlatformRule(kind, words.get(1), words.size() > 2 ? words.get(2) : "");
  }

  /** Throws an IllegalArgumentException, as {@link #of} does, unless the words make sense. */
  public void check() {
    if (kind == Kind.PARAMETER) {
      AddressPattern.regex(subject, "");
    }
    String address = kind == Kind.PARAMETER ? word : subject;
    if (kind.takesText() || address.isEmpty()) {
      return;
    }
    AddressPattern pattern = new AddressPattern(address);
    if (kind == Kind.ACCOUNT && !pattern.hasPath()) {
      throw new IllegalArgumentException(
          "it does not say where an account's name stands; mark the place with *, as in "
              + kind.example);
    } else if (kind == Kind.SUFFIX && pattern.hasPath()) {
      throw new IllegalArgumentException("a suffix has no path; write it as in " + kind.example);
    } else if (kind == Kind.SAME
        && (new AddressPattern(word).stars() > pattern.stars() || word.contains("{"))) {
      throw new IllegalArgumentException(
          "the second address has a wildcard that the first cannot fill; give it only as many * as the first has");
    } else if (kind == Kind.REDIRECTOR
        && word.startsWith("{")
        && !Redirectors.PLACES.contains(word)) {
      throw new IllegalArgumentException(
          word + " is no place for a target; give a parameter's name, * or {rest}");
    }
  }

  /** The rule as a line of a file. */
  public String line() {
    return (Option.spell(kind) + " " + subject + " " + word).strip();
  }
}
