package linkshed.internal.formats.urls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.Test;

public class CachingUrlResolverTest {
  @Test
  public void agreesWithResolvingAfresh() {
    Random random = new Random(1);
    List<String> bases =
        List.of(
            "http://a.example/",
            "http://a.example/x/y",
            "http://a.example/x/z?q=/",
            "https://a.example/x/y",
            "http://b.example/w");
    List<String> parts =
        List.of("/", "\\", "..", ".", "x", "?", "é", "#", " ", "http:", "https://", "b.example");
    CachingUrlResolver<String> recent = new CachingUrlResolver<>(url -> url);
    for (int i = 0; i < 20_000; i++) {
      String base = bases.get(random.nextInt(bases.size()));
      Charset charset = random.nextBoolean() ? UTF_8 : StandardCharsets.ISO_8859_1;
      String reference =
          random
              .ints(random.nextInt(4), 0, parts.size())
              .mapToObj(parts::get)
              .collect(Collectors.joining());
      assertEquals(
          base + " " + reference,
          Urls.resolve(base, reference, charset),
          recent.against(base, charset).apply(reference));
    }
  }
}
