package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.UsageException;
import org.apache.http.Header;
import org.apache.http.HttpEntityEnclosingRequest;
import org.apache.http.HttpRequest;
import org.apache.http.config.ConnectionConfig;
import org.apache.http.config.MessageConstraints;
import org.apache.http.config.SocketConfig;
import org.apache.http.impl.bootstrap.HttpServer;
import org.apache.http.impl.bootstrap.ServerBootstrap;

/**
 * Serves a {@link Routes} with the HttpCore that Hadoop brings. The JDK's server is not used,
 * because it rejects an address such as {@code ?q=100%} with an exception's name before our code
 * sees it.
 */
final class Server implements Closeable {
  /** A name or IPv4 address, or an IPv6 address in brackets, then perhaps a port. */
  private static final Pattern HOST = Pattern.compile("([^:\\[\\]]+|\\[[0-9a-f:.]+])(:\\d+)?");

  private static final Pattern IP_ADDRESS = Pattern.compile("\\d+(\\.\\d+){3}|\\[.*");

  /** The longest URL that browsers send. */
  private static final int MAX_LINE_BYTES = 2 << 20;

  private static final int MAX_HEADERS = 64;
  private static final int IDLE_MILLIS = 30_000;

  private final Routes routes;
  private final String bind;
  private final Terminal terminal;
  private final HttpServer http;

  Server(Routes routes, String bind, int port, Terminal terminal) throws IOException {
    this.routes = routes;
    this.bind = bind.toLowerCase(Locale.ROOT);
    this.terminal = terminal;
    MessageConstraints limits =
        MessageConstraints.custom()
            .setMaxLineLength(MAX_LINE_BYTES)
            .setMaxHeaderCount(MAX_HEADERS)
            .build();
    try {
      http =
          ServerBootstrap.bootstrap()
              .setLocalAddress(InetAddress.getAllByName(bind)[0])
              .setListenerPort(port)
              .setServerInfo("linkshed")
              .setSocketConfig(
                  SocketConfig.custom().setSoTimeout(IDLE_MILLIS).setSoReuseAddress(true).build())
              .setConnectionConfig(ConnectionConfig.custom().setMessageConstraints(limits).build())
              .setHandlerMapper(any -> (request, reply, context) -> respond(request).fill(reply))
              .create();
      http.start();
    } catch (SocketException | UnknownHostException e) {
      throw new UsageException(
          "cannot listen on "
              + bind
              + ", port "
              + port
              + " ("
              + e.getMessage()
              + "); give another --port, or --bind an address of this machine",
          e);
    }
  }

  /** False for an unknown name, which the constructor refuses. */
  static boolean isLoopback(String bind) {
    try {
      return InetAddress.getAllByName(bind)[0].isLoopbackAddress();
    } catch (UnknownHostException refusedLater) {
      return false;
    }
  }

  String address() {
    String host = http.getInetAddress().isAnyLocalAddress() ? "localhost" : bind;
    return "http://"
        + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host)
        + ":"
        + http.getLocalPort()
        + "/";
  }

  private Response respond(HttpRequest request) throws IOException {
    Header host = request.getFirstHeader("Host");
    if (host == null || !isAllowedHost(host.getValue())) {
      return Response.text(
          403,
          "This server does not answer to that host name. Use localhost or its IP address, or start it with --bind NAME.");
    } else if (!Set.of("GET", "HEAD", "POST").contains(request.getRequestLine().getMethod())) {
      return Response.text(405, "This server answers only GET, HEAD and POST.");
    }
    // curl sends UTF-8 unescaped, which arrives as a char for each byte.
    String[] target =
        new String(request.getRequestLine().getUri().getBytes(ISO_8859_1), UTF_8).split("\\?", 2);
    String query = target.length == 1 ? "" : target[1];
    try {
      return request instanceof HttpEntityEnclosingRequest posted
          ? post(posted, host.getValue(), target[0], query)
          : routes.get(target[0], query);
    } catch (UsageException e) {
      return ServedPage.refusal(400, String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Response.text(503, "The server is stopping.");
    } catch (IOException | RuntimeException e) {
      terminal.warning("a request failed: " + e);
      return Response.text(
          500, "The request failed. If the folder has changed, start 'linkshed serve' again.");
    }
  }

  private Response post(HttpEntityEnclosingRequest request, String host, String path, String query)
      throws IOException {
    // As our pages send no referrer, a browser gives their origin as "null".
    if (!headerIsOneOf(request, "Origin", "null", "http://" + host, "https://" + host)
        || !headerIsOneOf(request, "Sec-Fetch-Site", "same-origin")) {
      return ServedPage.refusal(
          403, "this request came from another site; use this server's own pages");
    }
    byte[] form =
        request.getEntity() == null
            ? new byte[0]
            : request.getEntity().getContent().readNBytes(Routes.MAX_FORM_BYTES + 1);
    if (form.length > Routes.MAX_FORM_BYTES) {
      return ServedPage.refusal(
          413,
          "the request is over "
              + (Routes.MAX_FORM_BYTES >> 10)
              + " kB; for a long list of pages, use 'linkshed run --root-file'");
    }
    return routes.post(path, query, RequestParameters.parse(new String(form, UTF_8)));
  }

  /** True also if the request lacks the header. */
  private static boolean headerIsOneOf(HttpRequest request, String name, String... values) {
    return Stream.of(request.getHeaders(name))
        .allMatch(header -> Stream.of(values).anyMatch(header.getValue()::equalsIgnoreCase));
  }

  /**
   * Stops DNS rebinding, in which another site points its own name at this machine to read our
   * pages. An IP address cannot be rebound, so any is allowed.
   */
  private boolean isAllowedHost(String header) {
    Matcher host = HOST.matcher(header.toLowerCase(Locale.ROOT));
    return host.matches()
        && (host.group(1).equals("localhost")
            || host.group(1).equals(bind)
            || IP_ADDRESS.matcher(host.group(1)).matches());
  }

  @Override
  public void close() {
    http.shutdown(0, TimeUnit.SECONDS);
  }
}
