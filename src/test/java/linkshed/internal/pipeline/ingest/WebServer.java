package linkshed.internal.pipeline.ingest;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A server of files on loopback, which a test can make misbehave. */
final class WebServer implements AutoCloseable {
  /** Says whether it has answered a request in place of the server. */
  @FunctionalInterface
  interface Interceptor {
    boolean answered(HttpExchange request) throws IOException;
  }

  /** By path and query, as Latin-1. */
  final Map<String, String> files = new ConcurrentHashMap<>();

  /** Each request's path and query, range and authorization. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  volatile boolean ranges = true;
  volatile boolean validators = true;

  /** Each reply breaks off after so many bytes. */
  volatile int dropAfter = Integer.MAX_VALUE;

  volatile Interceptor interceptor = request -> false;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  WebServer() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.setExecutor(threads);
    server.createContext("/", this::answer);
    server.start();
  }

  String address(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  String put(String path, String content) {
    files.put(path, content);
    return address(path);
  }

  /** Answers with a status alone. The headers are names and values in turn. */
  static boolean reply(HttpExchange request, int status, String... headers) throws IOException {
    for (int i = 0; i < headers.length; i += 2) {
      request.getResponseHeaders().add(headers[i], headers[i + 1]);
    }
    request.sendResponseHeaders(status, -1);
    request.close();
    return true;
  }

  private void answer(HttpExchange request) throws IOException {
    String range = String.valueOf(request.getRequestHeaders().getFirst("Range"));
    requests.add(
        request.getRequestURI()
            + " "
            + range
            + " "
            + request.getRequestHeaders().getFirst("Authorization"));
    if (interceptor.answered(request)) {
      return;
    }
    String file = files.get(request.getRequestURI().toString());
    if (file == null) {
      reply(request, 404);
      return;
    }
    Matcher asked = Pattern.compile("bytes=(\\d+)-(\\d*)").matcher(range);
    boolean part = ranges && asked.matches();
    int start = part ? Integer.parseInt(asked.group(1)) : 0;
    int end =
        part && !asked.group(2).isEmpty()
            ? Math.min(file.length(), Integer.parseInt(asked.group(2)) + 1)
            : file.length();
    if (part) {
      request
          .getResponseHeaders()
          .add("Content-Range", "bytes " + start + "-" + (end - 1) + "/" + file.length());
    }
    if (validators) {
      request.getResponseHeaders().add("ETag", "\"" + file.hashCode() + "\"");
    }
    // Without validators it plays a script's output, which has no length either.
    request.sendResponseHeaders(part ? 206 : 200, validators ? end - start : 0);
    request.getResponseBody().write(Warcs.bytes(file), start, Math.min(end - start, dropAfter));
    request.getResponseBody().flush();
    if (end - start > dropAfter) {
      throw new IOException("dropped on purpose");
    }
    request.close();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
