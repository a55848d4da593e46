package linkshed.internal.formats.urls;

import static org.junit.Assert.assertEquals;

import java.util.Collections;
import java.util.List;
import org.junit.Test;

public class UrlVariantsTest {
  private static final UrlVariants VARIANTS = Platforms.BUILT_IN.variants();

  @Test
  public void spellingsShareAKey() {
    for (String url :
        List.of(
            "http://a.example/x",
            "https://www.a.example/x/",
            "https://a.example:443/x/index.html",
            "a.example/x/Default.aspx",
            "http://a.example//x",
            "http://a.example/x;jsessionid=0A1B",
            "http://a.example/x?utm_source=feed&fbclid=1",
            "http://a.example/x?sid=0123456789abcdef0123456789abcdef")) {
      assertEquals(url, "a.example/x", VARIANTS.key(url));
    }
  }

  @Test
  public void whatNamesAnotherPageStays() {
    for (String key :
        List.of(
            "a.example/x?sid=12",
            "a.example/x?page=2",
            "a.example:8080/x",
            "a.example/X",
            "a.example/index.pdf",
            "www.gov.uk/x")) {
      assertEquals(key, VARIANTS.key("http://" + key));
    }
    assertEquals("no host", VARIANTS.key("no host"));
  }

  @Test
  public void thePlainSecureSpellingIsPreferred() {
    assertEquals(
        "https://a.example/",
        Collections.min(
            List.of(
                "http://a.example/",
                "https://a.example/index.html",
                "https://a.example/",
                "https://a.example/?gclid=1"),
            VARIANTS.preferred()));
  }
}
