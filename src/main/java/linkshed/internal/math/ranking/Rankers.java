package linkshed.internal.math.ranking;

import java.util.List;

/** Every ranker. The first is the default. */
public final class Rankers {
  public static final List<Ranker> ALL =
      List.of(new Focused(), new Phits(), new Hits(), new FuzzyHits());

  private Rankers() {}

  public static Ranker named(String name) {
    return ALL.stream().filter(ranker -> ranker.name().equals(name)).findFirst().orElseThrow();
  }
}
