package linkshed.internal.data.names;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import linkshed.internal.formats.urls.Hosts;
import org.junit.Test;

public class NamesTest {
  @Test
  public void aHostIgnoresCaseUserPortAndWww() {
    assertEquals("a.example", Hosts.ofUrl("HTTPS://me:pw@WWW.A.example:8080/x@y:1"));
    assertEquals("[::1]", Hosts.ofUrl("http://[::1]:80?q"));
    assertNull(Hosts.ofUrl("a.example/blog"));
    assertNotEquals(Hosts.identity("a.example"), Hosts.identity("http://a.example/"));
  }

  @Test
  public void domainsFollowThePublicSuffixList() {
    Map<String, String> folded =
        Map.of(
            "http://news.bbc.co.uk/a",
            "bbc.co.uk",
            "http://co.uk/",
            "co.uk",
            "http://192.0.2.1/",
            "192.0.2.1",
            "http://x.me.blogspot.com/",
            "me.blogspot.com",
            "http://a.b.example/",
            "b.example",
            "www.sub.site.org",
            "site.org",
            "http://localhost/",
            "localhost",
            "42",
            "42");
    folded.forEach(
        (name, domain) -> assertEquals(domain, NodeMapping.to(Level.DOMAIN).nodeOf(name)));
  }

  @Test
  public void aHostsPagesAreConsecutiveAndNumbersAscend() {
    List<String> ordered =
        List.of(
            "9",
            "10",
            "http://a.example/z",
            "https://www.a.example/",
            "http://sub.a.example/",
            "http://b.example/",
            "http://a.org/");
    List<String> names = new ArrayList<>(ordered);
    Collections.shuffle(names, new Random(4));
    names.sort(Comparator.comparing(NodeOrder::key));
    assertEquals(ordered, names);
  }
}
