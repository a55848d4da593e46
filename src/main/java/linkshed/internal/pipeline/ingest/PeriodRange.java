package linkshed.internal.pipeline.ingest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.LinkTime;

/** Consecutive periods, by their numbers. An open end is the least or the greatest int. */
record PeriodRange(int first, int last) {
  static final PeriodRange ALL = new PeriodRange(Integer.MIN_VALUE, Integer.MAX_VALUE);
  static final PeriodRange NONE = new PeriodRange(0, -1);

  /**
   * The periods in which a link existed. No two ranges overlap, so it counts once in each period.
   */
  static List<PeriodRange> of(LinkTime time, InputScope scope, Cadence cadence) {
    List<LinkTime.Spell> spells = new ArrayList<>(time.spells());
    spells.sort(Comparator.comparingLong(LinkTime.Spell::first));
    List<PeriodRange> ranges = new ArrayList<>();
    for (LinkTime.Spell spell : spells) {
      if (spell.first() <= scope.to() && spell.last() >= scope.from()) {
        int first =
            spell.first() == Long.MIN_VALUE
                ? ALL.first
                : cadence.periodOf(Math.max(spell.first(), scope.from()));
        int last =
            spell.last() == Long.MAX_VALUE
                ? ALL.last
                : cadence.periodOf(Math.min(spell.last(), scope.to()));
        if (!ranges.isEmpty() && first <= ranges.get(ranges.size() - 1).last) {
          PeriodRange before = ranges.remove(ranges.size() - 1);
          ranges.add(new PeriodRange(before.first, Math.max(before.last, last)));
        } else {
          ranges.add(new PeriodRange(first, last));
        }
      }
    }
    return ranges;
  }

  boolean contains(int period) {
    return period >= first && period <= last;
  }

  /** Those of its ends that are not open. */
  IntStream ends() {
    return IntStream.of(first, last).filter(end -> end != ALL.first && end != ALL.last);
  }
}
