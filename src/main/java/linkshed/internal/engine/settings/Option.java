package linkshed.internal.engine.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A setting: {@code --name} on the command line, and {@code linkshed.name} as a Hadoop property.
 */
public final class Option<T> {
  public static final String PREFIX = "linkshed.";
  private static final String FILE = "FILE";

  private final String name;
  private final String label;
  private final @Nullable String fallback;
  private final String expected;
  private final Function<String, T> parser;
  private final Function<T, String> printer;
  private final String description;

  private Option(
      String name,
      String label,
      @Nullable String fallback,
      String expected,
      Function<String, T> parser,
      Function<T, String> printer,
      String description) {
    this.name = name;
    this.label = label;
    this.fallback = fallback;
    this.expected = expected;
    this.parser = parser;
    this.printer = printer;
    this.description = description;
  }

  /** An option of any type. The parser refuses a value with an IllegalArgumentException. */
  public static <T> Option<T> of(
      String name,
      String label,
      @Nullable String fallback,
      String expected,
      Function<String, T> parser,
      String description) {
    return new Option<>(name, label, fallback, expected, parser, String::valueOf, description);
  }

  public static Option<Integer> integer(
      String name, @Nullable Integer fallback, int least, int most, String description) {
    String expected =
        most == Integer.MAX_VALUE
            ? "a whole number of " + least + " or more"
            : "a whole number from " + least + " to " + most;
    return of(
        name,
        "N",
        fallback == null ? null : fallback.toString(),
        expected,
        text -> checked(Integer.parseInt(text), n -> n >= least && n <= most),
        description);
  }

  public static Option<Double> real(
      String name, double fallback, double least, double most, String description) {
    String expected = "a number from " + plain(least) + " to " + plain(most);
    return of(
        name,
        "X",
        plain(fallback),
        expected,
        text -> checked(Double.parseDouble(text), x -> x >= least && x <= most),
        description);
  }

  public static Option<Boolean> flag(String name, String description) {
    return of(
        name,
        "",
        "false",
        "true or false",
        text -> checked(text, t -> t.equals("true") || t.equals("false")).equals("true"),
        description);
  }

  /** One of an enum's constants, spelt in lower case with hyphens. */
  public static <E extends Enum<E>> Option<E> choice(String name, E fallback, String description) {
    Class<E> type = fallback.getDeclaringClass();
    List<String> words = Arrays.stream(type.getEnumConstants()).map(Option::spell).toList();
    return of(
        name,
        String.join("|", words),
        spell(fallback),
        "one of " + String.join(", ", words),
        text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT).replace('-', '_')),
        description);
  }

  /** One of some named values, the first by default. Case and "_" for "-" do not matter. */
  public static <T> Option<T> oneOf(
      String name, List<T> values, Function<T, String> naming, String description) {
    List<String> words = values.stream().map(naming).toList();
    Function<String, T> parser =
        text ->
            values.get(
                checked(
                    words.indexOf(text.toLowerCase(Locale.ROOT).replace('_', '-')),
                    place -> place >= 0));
    return new Option<>(
        name,
        String.join("|", words),
        words.get(0),
        "one of " + String.join(", ", words),
        parser,
        naming,
        description);
  }

  public static Option<String> text(String name, String label, String description) {
    return of(
        name, label, null, "some text", text -> checked(text, t -> !t.isEmpty()), description);
  }

  /** A small file. A stage is redone when the file's content changes. */
  public static Option<Path> file(String name, String description) {
    return of(name, FILE, null, "a file's path", Locations::parse, description);
  }

  /**
   * The same option, for a command whose default depends on its other options, as the description
   * then says.
   */
  public Option<T> withoutDefault(String text) {
    return new Option<>(name, label, null, expected, parser, printer, text);
  }

  /** How a constant of a {@link #choice} is typed. */
  public static String spell(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The value of an option that has a default. */
  public T get(Configuration conf) {
    return find(conf)
        .orElseThrow(() -> new UsageException("--" + name + " is missing; give it " + expected));
  }

  public Optional<T> find(Configuration conf) {
    return typed(conf).map(this::parse);
  }

  /** The value in a form that does not depend on how it was typed. */
  public String canonical(Configuration conf) {
    return printer.apply(get(conf));
  }

  /** The value as it was typed, or the default. */
  public Optional<String> typed(Configuration conf) {
    // Raw, because a query may hold "${...}", which Hadoop would expand.
    String text = conf.getRaw(property());
    return Optional.ofNullable(text == null ? fallback : text.strip());
  }

  public boolean isSet(Configuration conf) {
    return conf.getRaw(property()) != null;
  }

  public String name() {
    return name;
  }

  public String property() {
    return PREFIX + name;
  }

  public String label() {
    return label;
  }

  public Optional<String> fallback() {
    return Optional.ofNullable(fallback);
  }

  public String description() {
    return description;
  }

  public boolean isFlag() {
    return label.isEmpty();
  }

  public boolean isFile() {
    return label.equals(FILE);
  }

  private T parse(String text) {
    try {
      // Settings travel to tasks as XML, which cannot hold control characters.
      return parser.apply(checked(text, t -> t.chars().noneMatch(c -> c < ' ' && c != '\t')));
    } catch (IllegalArgumentException e) {
      throw new UsageException("--" + name + " cannot be '" + text + "'; give it " + expected, e);
    }
  }

  private static <V> V checked(V value, Predicate<V> allowed) {
    if (!allowed.test(value)) {
      throw new IllegalArgumentException(value.toString());
    }
    return value;
  }

  private static String plain(double x) {
    return java.math.BigDecimal.valueOf(x).stripTrailingZeros().toPlainString();
  }
}
