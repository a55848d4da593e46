package linkshed.internal.math.parallel;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Runs independent pieces of work on the common pool. They must open no file: see HelperThread. */
public final class Parallel {
  private Parallel() {}

  /** Runs pieces 0 to count - 1. Each core takes the next piece as soon as it is free. */
  public static void forEach(int count, IntConsumer piece) {
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, Math.min(count, Runtime.getRuntime().availableProcessors()))
        .parallel()
        .forEach(
            core -> {
              for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                piece.accept(i);
              }
            });
  }

  /** Maps the items in parallel, keeping their order. The largest start first, for balance. */
  public static <T, R> List<R> map(List<T> items, ToLongFunction<T> size, Function<T, R> work) {
    int[] order = IntStream.range(0, items.size()).toArray();
    long[] sizes = items.stream().mapToLong(size).toArray();
    IntArrays.mergeSort(order, (a, b) -> Long.compare(sizes[b], sizes[a]));
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(order.length);
    forEach(order.length, turn -> results.set(order[turn], work.apply(items.get(order[turn]))));
    return IntStream.range(0, order.length).mapToObj(results::get).toList();
  }
}
