package linkshed.internal.formats.urls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import linkshed.internal.data.names.PageNames;
import linkshed.internal.formats.bytes.TextEncoding;
import org.junit.Test;
import org.netpreserve.urlcanon.Canonicalizer;
import org.netpreserve.urlcanon.ParsedUrl;

public class UrlsTest {
  @Test
  public void resolvesAsUrlcanonDoes() {
    List<String> starts =
        List.of(
            "",
            "",
            "/",
            "//b.example/",
            "https://B.example:443/",
            "http://c.example:8080/",
            "HTTP://0x7f.1/",
            "http://[::1]/",
            "\\");
    List<String> segments =
        List.of("a", "B.html", ".", "..", "%2e%2E", "...", ".x", "x y", "\u00e9", "%20", "a;b=c");
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      String base =
          List.of("http://a.example/", "https://a.example/d/e/f?q=/x", "http://a.example:81/d/")
              .get(i % 3);
      String link =
          starts.get(random.nextInt(starts.size()))
              + random
                  .ints(1 + random.nextInt(4), 0, segments.size())
                  .mapToObj(segments::get)
                  .collect(Collectors.joining("/"))
              + List.of("", "/", "?x=../1").get(random.nextInt(3));
      // urlcanon loses the colon when a reference has a host but no scheme.
      String plain =
          (link.startsWith("//") ? base.substring(0, base.indexOf('/')) : "")
              + link.replace('\\', '/');
      ParsedUrl expected = ParsedUrl.parseUrl(base).resolve(ParsedUrl.parseUrl(plain));
      Canonicalizer.WHATWG.canonicalize(expected);
      String found = Urls.resolve(base, link, UTF_8);
      assertEquals(base + " + " + link, expected.toString(), found);
      assertEquals(found, Urls.canonical(found));
    }
  }

  @Test
  public void spellsEachPageOneWay() {
    assertEquals(
        "http://a.example/~x(1)%2F%25z?a=%26",
        Urls.canonical(" http://me:pw@A.example.:80/%7ex%281)%2f%z?a=%26#top\n"));
    assertEquals("http://a.example/d/f?y", Urls.resolve("http://a.example/d/f?x", "?y", UTF_8));
    assertEquals("http://a.example/d/g", Urls.resolve("http://a.example/d/f", "http:g", UTF_8));
    assertEquals(
        "http://a.example/%C3%A9?%E9",
        Urls.resolve("http://a.example/", "\u00e9?\u00e9", TextEncoding.WINDOWS_1252));
  }

  @Test
  public void sendsAQueryAndAHostAsBrowsersDo() {
    String base = "http://a.example/";
    assertEquals(
        base + "?q=%E9%26%2320013%3B",
        Urls.resolve(base, "?q=\u00e9\u4e2d", TextEncoding.WINDOWS_1252));
    assertEquals(
        Urls.canonical(base + "?q=%1B$BF|K%5C%1B(B&x"),
        Urls.resolve(base, "?q=\u65e5\u672c&x", Charset.forName("ISO-2022-JP")));
    assertEquals("http://xn--fa-hia.de/", Urls.canonical("http://Fa\u00df.de"));
    assertEquals("http://xn--fa-hia.de/", Urls.canonical("http://fa%C3%9F.de"));
    assertEquals(
        "http://xn--bcher-kva.xn--nxasmm1c.com/",
        Urls.canonical("http://b\u00fccher.\u03b2\u03cc\u03bb\u03bf\u03c2.com"));
  }

  @Test
  public void refusesWhatIsNoWebAddress() {
    for (String url :
        List.of(
            "",
            "x",
            "ftp://a.example/",
            "htt://a.example/",
            "httpss://a.example/",
            "http://",
            "http://a b/",
            "http://a.example:x/",
            "http://a.example:99999/",
            "http://[/",
            "http://./")) {
      assertNull(url, Urls.canonical(url));
    }
  }

  @Test
  public void neverThrows() {
    Random random = new Random(2);
    String alphabet = "a0x9.:/@[]%-\\?# \u00fc\u3002\ud800\0";
    for (int i = 0; i < 20_000; i++) {
      String link =
          "//"
              + random
                  .ints(random.nextInt(14), 0, alphabet.length())
                  .mapToObj(at -> alphabet.substring(at, at + 1))
                  .collect(Collectors.joining());
      String found = Urls.resolve("http://a.example/", link, UTF_8);
      assertTrue(link, found == null || found.matches("http://[!-~]+/[!-~]*"));
    }
  }

  @Test
  public void aTypedNameHasSeveralSpellings() {
    assertEquals(
        List.of("HTTP://A.example", "http://a.example/"),
        PageNames.spellings(" HTTP://A.example ", Platforms.BUILT_IN));
    assertEquals(
        List.of("a.example/x", "https://a.example/x", "http://a.example/x"),
        PageNames.spellings("a.example/x", Platforms.BUILT_IN));
    assertEquals(List.of("Akron"), PageNames.spellings("Akron", Platforms.BUILT_IN));
    assertEquals(
        List.of("Cafe\u0301", "Caf\u00e9"), PageNames.spellings("Cafe\u0301", Platforms.BUILT_IN));
  }
}
