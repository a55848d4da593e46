package linkshed.internal.formats.http;

import java.io.IOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URL;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import javax.net.ssl.SSLHandshakeException;
import linkshed.internal.engine.Version;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.task.StoppedException;

/**
 * Sends GET requests for one file, and tries again after a passing failure. A lasting one is a
 * {@link UsageException}, which no parser can mistake for damage in the file.
 *
 * <p>It uses {@link HttpURLConnection}, since Java 17's newer client cannot time out a body that
 * stalls. It never sends HEAD, which a presigned URL does not allow.
 */
final class HttpRequests {
  private static final int TIMEOUT_MILLIS = 60_000;
  private static final int MAX_REDIRECTS = 10;
  private static final long FIRST_WAIT_MILLIS = 250;
  private static final long LONGEST_WAIT_MILLIS = 60_000;
  private static final Duration LONGEST_RETRY_AFTER = Duration.ofMinutes(30);

  /** A server that has never answered is more likely misspelt than busy. */
  private static final int RETRIES_UNTIL_ANSWERED = 3;

  private static final Set<Integer> PASSING = Set.of(408, 425, 429, 500, 502, 503, 504);
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  private final WebAddress address;
  private final int retries;
  private final Runnable progress;
  private int failures;
  private boolean answered;

  /** The progress is called while waiting. */
  HttpRequests(WebAddress address, int retries, Runnable progress) {
    this.address = address;
    this.retries = retries;
    this.progress = progress;
  }

  /**
   * Gives a reply of status 200, 206 or 416. The range is as its header has it, such as "0-99", or
   * empty.
   */
  HttpURLConnection get(String range) throws StoppedException {
    while (true) {
      HttpURLConnection reply;
      int status;
      try {
        reply = follow(range);
        status = reply.getResponseCode();
      } catch (IOException e) {
        if (e instanceof SSLHandshakeException && e.getCause() instanceof CertificateException) {
          throw refusal("its certificate is not trusted; add its issuer to Java's trust store");
        }
        failed(describe(e), 0);
        continue;
      }
      answered = true;
      if (status == 200 || status == 206 || status == 416) {
        return reply;
      }
      long asked = retryAfter(reply);
      reply.disconnect();
      if (!PASSING.contains(status)) {
        throw refusal(
            "the server answered with status "
                + status
                + "; "
                + (status == 401 || status == 403
                    ? "give a login in ~/.netrc, or in "
                        + HttpLogins.USER
                        + " and "
                        + HttpLogins.PASSWORD
                        + ", or renew the signed address"
                    : "check the address"));
      } else if (asked > LONGEST_RETRY_AFTER.toMillis()) {
        throw refusal(
            "the server answered with status "
                + status
                + ", and asks for a pause of "
                + Terminal.count(asked / 60_000, "minute")
                + "; repeat the command then");
      }
      failed("the server answered with status " + status, asked);
    }
  }

  private HttpURLConnection follow(String range) throws IOException {
    WebAddress next = address;
    for (int hop = 0; hop <= MAX_REDIRECTS; hop++) {
      HttpURLConnection request = (HttpURLConnection) new URL(next.url()).openConnection();
      request.setInstanceFollowRedirects(false);
      request.setConnectTimeout(TIMEOUT_MILLIS);
      request.setReadTimeout(TIMEOUT_MILLIS);
      request.setRequestProperty("User-Agent", "linkshed/" + Version.text());
      request.setRequestProperty("Accept", "*/*");
      request.setRequestProperty("Accept-Encoding", "identity");
      if (!range.isEmpty()) {
        request.setRequestProperty("Range", "bytes=" + range);
      }
      if (!next.authorization().isEmpty()) {
        request.setRequestProperty("Authorization", next.authorization());
      }
      if (!REDIRECTS.contains(request.getResponseCode())
          || request.getHeaderField("Location") == null) {
        return request;
      }
      next = next.resolve(request.getHeaderField("Location"));
      request.disconnect();
    }
    throw refusal("it redirects more than " + MAX_REDIRECTS + " times; check the address");
  }

  /** In milliseconds; the header holds seconds or a date. */
  private static long retryAfter(HttpURLConnection reply) {
    String header = Objects.requireNonNullElse(reply.getHeaderField("Retry-After"), "").strip();
    return header.matches("\\d{1,9}")
        ? 1000 * Long.parseLong(header)
        : reply.getHeaderFieldDate("Retry-After", 0) - System.currentTimeMillis();
  }

  /** Not the exception's message, which may quote the address with its signature. */
  static String describe(IOException failure) {
    if (failure instanceof UnknownHostException) {
      return "its host is not known";
    } else if (failure instanceof ConnectException) {
      return "the server takes no connection";
    }
    return failure instanceof SocketTimeoutException
        ? "the server does not answer"
        : "the connection failed (" + failure.getClass().getSimpleName() + ")";
  }

  /** Waits before the next try, or gives up. */
  void failed(String why, long askedMillis) throws StoppedException {
    if (failures >= (answered ? retries : Math.min(retries, RETRIES_UNTIL_ANSWERED))) {
      throw refusal(
          why
              + ", in "
              + (failures == 0 ? "1 try" : failures + 1 + " tries")
              + "; "
              + (answered
                  ? "repeat the command later, or raise --http-retries"
                  : "check the address and the network"));
    }
    long backOff = Math.min(LONGEST_WAIT_MILLIS, FIRST_WAIT_MILLIS << Math.min(failures++, 20));
    // At random, so that many tasks do not all come back at once.
    long wait = Math.max(askedMillis, backOff + ThreadLocalRandom.current().nextLong(backOff / 2));
    try {
      for (; wait > 0; wait -= 1000) {
        progress.run();
        Thread.sleep(Math.min(wait, 1000));
      }
    } catch (InterruptedException e) {
      throw StoppedException.after(e);
    }
  }

  /** Failures count only while no new bytes arrive. */
  void advanced() {
    failures = 0;
  }

  UsageException refusal(String why) {
    return new UsageException(address.shown() + ": " + why);
  }
}
