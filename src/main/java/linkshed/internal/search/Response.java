package linkshed.internal.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;

/** A reply, with the Content-Security-Policy that its body needs and no more. */
record Response(int status, String type, String body, String policy) {
  private static final String NOTHING = "default-src 'none'";

  static Response html(int status, String body, String policy) {
    return new Response(status, "text/html", body, policy);
  }

  static Response text(int status, String line) {
    return new Response(status, "text/plain", line + "\n", NOTHING);
  }

  void send(HttpExchange exchange) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set("Content-Security-Policy", policy + "; frame-ancestors 'none'");
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Referrer-Policy", "no-referrer");
    headers.set("Cache-Control", "no-cache");
    headers.set("Allow", "GET, HEAD");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
    } else {
      byte[] bytes = body.getBytes(UTF_8);
      exchange.sendResponseHeaders(status, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }
}
