package linkshed.internal.formats.edges;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.input.LinkCounts;
import linkshed.internal.formats.urls.TopLevelDomains;

/** Detects index files, which map the ids of an edge list to names. */
final class NameIndexes {
  private static final Pattern DOTTED = Pattern.compile("[a-z][a-z0-9-]*+(?:\\.[\\w-]++)++");

  /** With fewer rows, ascending ids beside plain words may be chance. */
  private static final int MIN_WORDS = 3;

  private NameIndexes() {}

  /** Present if the ids in a column count up, each beside a name of its own. */
  static Optional<Layout.Kind> kind(RowSample sample, int idColumn) {
    List<String> ids = sample.column(idColumn);
    List<String> names = sample.column(1 - idColumn);
    if (ids.isEmpty()
        || ids.size() < sample.size()
        || !ids.stream().allMatch(Ascii::isNumber)
        || !sample.isDistinct(1 - idColumn)
        || RowSample.share(names, LinkCounts::isNumber) >= 0.5) {
      return Optional.empty();
    }
    long[] numbers = ids.stream().mapToLong(Long::parseLong).toArray();
    if (IntStream.range(1, numbers.length).anyMatch(i -> numbers[i] <= numbers[i - 1])) {
      return Optional.empty();
    }
    if (idColumn == 0 && areReversed(names)) {
      return Optional.of(Layout.Kind.VERTICES);
    }
    boolean gapless = numbers[numbers.length - 1] - numbers[0] == numbers.length - 1;
    boolean index =
        RowSample.most(names, RowSample::isAddress)
            ? gapless || idColumn == 0
            : gapless && numbers[0] <= 1 && numbers.length >= MIN_WORDS;
    return index && sample.most(row -> row.size() == 2)
        ? Optional.of(Layout.Kind.INDEX)
        : Optional.empty();
  }

  private static boolean areReversed(List<String> names) {
    return RowSample.most(names, DOTTED.asMatchPredicate())
        && RowSample.share(names, name -> TopLevelDomains.has(name.split("\\.", 2)[0]))
            >= RowSample.share(
                names, name -> TopLevelDomains.has(name.substring(name.lastIndexOf('.') + 1)));
  }
}
