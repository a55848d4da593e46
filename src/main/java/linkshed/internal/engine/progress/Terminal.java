package linkshed.internal.engine.progress;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/** Prints results to standard output and all else to standard error, without control characters. */
public final class Terminal {
  private static final long TICK_MILLIS = 250;

  /** Quicker work would only flicker. */
  private static final Duration LONG_WORK = Duration.ofSeconds(1);

  private final PrintStream out;
  private final PrintStream err;
  private final LongSupplier nanos;
  private final StatusLine status;
  private final List<Meter> meters = new ArrayList<>();
  private final List<ProgressListener> listeners = new ArrayList<>();
  private boolean ticking;

  /** One that prints plain lines only. */
  public Terminal(PrintStream out, PrintStream err) {
    this(out, err, false, System::nanoTime);
  }

  Terminal(PrintStream out, PrintStream err, boolean redraws, LongSupplier nanos) {
    this.out = out;
    this.err = err;
    this.nanos = nanos;
    status = new StatusLine(err, redraws, nanos.getAsLong());
  }

  /** This process's own streams, with a bar if standard error is a terminal. */
  public static Terminal standard() {
    return new Terminal(
        new PrintStream(System.out, true, UTF_8),
        new PrintStream(System.err, true, UTF_8),
        StatusLine.errorIsTerminal(),
        System::nanoTime);
  }

  /** One that prints nothing, and so serves only its listeners. */
  public static Terminal silent() {
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    return new Terminal(nowhere, nowhere);
  }

  /** From now on, tells a listener of all progress too. */
  public synchronized void listen(ProgressListener listener) {
    listeners.add(listener);
  }

  /** Starts to show some work. Meters nest, and the innermost that has lasted a second shows. */
  public synchronized Meter meter(String stage, String step) {
    Meter meter = new Meter(this, stage, step, nanos.getAsLong());
    meters.add(meter);
    if (!ticking) {
      ticking = true;
      Thread ticker = new Thread(this::keepTicking, "linkshed-progress");
      ticker.setDaemon(true);
      ticker.start();
    }
    return meter;
  }

  synchronized void remove(Meter meter) {
    meters.remove(meter);
    if (meters.isEmpty()) {
      status.erase();
    }
  }

  private void keepTicking() {
    try {
      do {
        Thread.sleep(TICK_MILLIS);
      } while (tick());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Shows the present work, and says whether there is any. */
  synchronized boolean tick() {
    ticking = !meters.isEmpty();
    if (ticking) {
      long now = nanos.getAsLong();
      Optional<Progress> lasting =
          meters.stream()
              .map(meter -> meter.at(now))
              .filter(progress -> progress.elapsed().compareTo(LONG_WORK) >= 0)
              .reduce((outer, inner) -> inner);
      lasting.ifPresent(progress -> status.show(progress, now));
      Progress told = lasting.orElse(meters.get(0).at(now));
      listeners.forEach(listener -> listener.progress(told));
    }
    return ticking;
  }

  public void result(String line) {
    print(out, printable(line));
  }

  /** A result that is a row of a tab-separated table. */
  public void row(List<String> cells) {
    print(out, cells.stream().map(Terminal::printable).collect(Collectors.joining("\t")));
  }

  public synchronized void progress(String stage, String line) {
    print(err, labelled(stage, line));
    listeners.forEach(listener -> listener.line(stage, printable(line)));
  }

  private synchronized void print(PrintStream stream, String line) {
    status.clear(nanos.getAsLong());
    stream.println(line);
  }

  static String labelled(String stage, String line) {
    return stage + " ".repeat(Math.max(1, 13 - stage.length())) + printable(line);
  }

  public void warning(String line) {
    progress("warning:", line);
  }

  /** Something to know about this command, which is no part of its result. */
  public void note(String line) {
    progress("note:", line);
  }

  public void error(String line) {
    print(err, "linkshed: " + printable(line));
  }

  /** A number with thousands separators. */
  public static String count(long n) {
    return String.format(Locale.ROOT, "%,d", n);
  }

  /** A number with its regular noun: "1 page", "2,000 pages". */
  public static String count(long n, String noun) {
    return count(n) + " " + noun + (n == 1 ? "" : "s");
  }

  /** Replaces whatever could move the cursor, set a colour or reorder the line. */
  private static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      boolean reorders = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
      if (reorders || Character.isISOControl(c)) {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }
}
