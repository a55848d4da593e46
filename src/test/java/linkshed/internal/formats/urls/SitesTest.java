package linkshed.internal.formats.urls;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Map;
import linkshed.avro.SitePrefix;
import org.junit.Test;

public class SitesTest {
  @Test
  public void aSiteIsAHostOrOneOwnersPart() {
    Map.of(
            "https://www.a.example/x/y",
            "a.example",
            "http://a.example/~ann/pubs.html",
            "a.example/~ann",
            "https://github.com/Otters/holt/issues",
            "github.com/otters",
            "https://medium.com/@ann/post",
            "medium.com/@ann",
            "http://cs.river.edu/users/ann/x.html",
            "cs.river.edu/users/ann",
            "http://forum.example/users/ann",
            "forum.example",
            "https://ann.blogspot.com/2020/x",
            "ann.blogspot.com",
            "17",
            "17")
        .forEach(
            (page, site) -> {
              assertEquals(site, Platforms.BUILT_IN.sites().of(page));
              assertEquals(site, Platforms.BUILT_IN.sites().of(site));
            });
  }

  @Test
  public void theUsersLongestPrefixWinsAndEndsWithASegment() {
    Sites sites =
        new Sites(
            Platforms.BUILT_IN,
            List.of(
                new SitePrefix("Lab", "a.example/lab"),
                new SitePrefix("Ann", "a.example/lab/ann"),
                new SitePrefix("Lab", "b.example")));
    assertEquals("Ann", sites.of("https://www.a.example/lab/ann/cv.html"));
    assertEquals("Lab", sites.of("http://a.example/lab/anna"));
    assertEquals("Lab", sites.of("http://b.example/~bo/"));
    assertEquals("a.example", sites.of("http://a.example/labour"));
    assertTrue(sites.isEntry("https://www.b.example/", "Lab"));
    assertFalse(sites.isEntry("https://b.example/news", "Lab"));
  }
}
