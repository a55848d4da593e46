package linkshed.internal.search;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.internal.settings.UsageException;
import linkshed.internal.terminal.Terminal;

/** Serves a {@link Site} over HTTP. */
final class Server implements Closeable {
  /** A name or IPv4 address, or an IPv6 address in brackets, then perhaps a port. */
  private static final Pattern HOST = Pattern.compile("([^:\\[\\]]+|\\[[0-9a-f:.]+])(:\\d+)?");

  private static final Pattern ADDRESS = Pattern.compile("\\d+(\\.\\d+){3}|\\[.*");
  private static final int THREADS = 8;

  private final Site site;
  private final String bind;
  private final Terminal terminal;
  private final HttpServer http;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

  Server(Site site, String bind, int port, Terminal terminal) throws IOException {
    this.site = site;
    this.bind = bind.toLowerCase(Locale.ROOT);
    this.terminal = terminal;
    try {
      http = HttpServer.create(new InetSocketAddress(bind, port), 0);
    } catch (SocketException e) {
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
    http.createContext("/", this::handle);
    http.setExecutor(threads);
    http.start();
  }

  boolean isPrivate() {
    return http.getAddress().getAddress().isLoopbackAddress();
  }

  String address() {
    String host = http.getAddress().getAddress().isAnyLocalAddress() ? "localhost" : bind;
    return "http://"
        + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host)
        + ":"
        + http.getAddress().getPort()
        + "/";
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      respond(exchange).send(exchange);
    }
  }

  private Response respond(HttpExchange exchange) {
    if (!isOurs(Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Host"), ""))) {
      return Response.text(
          403,
          "This server does not answer to that host name. Use localhost or its IP address, or start it with --bind NAME.");
    } else if (!Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      return Response.text(405, "This server answers only GET and HEAD.");
    }
    try {
      return site.get(exchange.getRequestURI());
    } catch (IOException | RuntimeException e) {
      terminal.warning("a search failed: " + e);
      return Response.text(
          500, "The search failed. If the folder has changed, start 'linkshed serve' again.");
    }
  }

  /**
   * Another site can point its own name at this machine and so read our pages. It cannot with an
   * address.
   */
  private boolean isOurs(String header) {
    Matcher host = HOST.matcher(header.toLowerCase(Locale.ROOT));
    return host.matches()
        && (host.group(1).equals("localhost")
            || host.group(1).equals(bind)
            || ADDRESS.matcher(host.group(1)).matches());
  }

  @Override
  public void close() {
    http.stop(0);
    threads.shutdown();
  }
}
