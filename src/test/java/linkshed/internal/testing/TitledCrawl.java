package linkshed.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small WARC file of pages with chosen titles, text and links, all captured at one time. */
public final class TitledCrawl {
  private final ByteArrayOutputStream records = new ByteArrayOutputStream();

  /** The title and the text are HTML. */
  public TitledCrawl page(String url, String title, String text, String... targets) {
    String anchors =
        Arrays.stream(targets)
            .map(target -> "<a href=\"" + target + "\"></a>")
            .collect(Collectors.joining());
    byte[] block =
        ("HTTP/1.1 200 OK\r\nContent-Type: text/html; charset=utf-8\r\n\r\n<title>"
                + title
                + "</title><p>"
                + text
                + anchors)
            .getBytes(UTF_8);
    String head =
        """
        WARC/1.1
        WARC-Type: response
        WARC-Target-URI: %s
        WARC-Date: 2020-01-02T03:04:05Z
        WARC-Record-ID: <urn:test:%d>
        Content-Type: application/http;msgtype=response
        Content-Length: %d

        """
            .formatted(url, records.size(), block.length);
    records.writeBytes(head.replace("\n", "\r\n").getBytes(UTF_8));
    records.writeBytes(block);
    records.writeBytes("\r\n\r\n".getBytes(UTF_8));
    return this;
  }

  /**
   * Pages NAME0.example, NAME1.example and so on, one for each title, that all link to one another.
   */
  public TitledCrawl clique(String name, String text, String... titles) {
    List<String> urls =
        IntStream.range(0, titles.length)
            .mapToObj(i -> "http://" + name + i + ".example/")
            .toList();
    for (int i = 0; i < titles.length; i++) {
      String url = urls.get(i);
      page(
          url,
          titles[i],
          text,
          urls.stream().filter(other -> !other.equals(url)).toArray(String[]::new));
    }
    return this;
  }

  public File writeTo(File file) throws IOException {
    Files.write(file.toPath(), records.toByteArray());
    return file;
  }
}
