package linkshed.internal.formats.http;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;

/** Fetches a small document in one reply, since a server may make it anew for each request. */
public final class WebPage {
  private WebPage() {}

  /** At most so many of its first bytes. */
  public static byte[] fetch(WebAddress address, int retries, int maxBytes) throws IOException {
    HttpRequests requests = new HttpRequests(address, retries, () -> {});
    while (true) {
      HttpURLConnection reply = requests.get("");
      String failure;
      try (InputStream body = reply.getInputStream()) {
        byte[] bytes = body.readNBytes(maxBytes);
        if (bytes.length >= Math.min(maxBytes, reply.getContentLengthLong())) {
          return bytes;
        }
        failure = "the connection ended early";
      } catch (IOException e) {
        failure = HttpRequests.describe(e);
      }
      requests.failed(failure, 0);
    }
  }
}
