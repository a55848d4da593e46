package linkshed.internal.formats.urls;

import static org.junit.Assert.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.Test;

public class PlatformsTest {
  private static final Platforms KNOWN = Platforms.BUILT_IN;

  /** Each row is an input and its right value, with a blank between them. */
  private static void assertRows(UnaryOperator<String> function, String rows) {
    rows.lines()
        .map(row -> row.split(" ", 2))
        .forEach(row -> assertEquals(row[0], row[1], function.apply(row[0])));
  }

  @Test
  public void theBuiltInRulesAreSoundAndSurviveStorage() {
    Stream.of(PlatformRule.Kind.values())
        .flatMap(kind -> KNOWN.rules(kind).stream())
        .forEach(PlatformRule::check);
    Platforms more = KNOWN.with(List.of(PlatformRule.of(List.of("notice", "gone", "fishing"))));
    assertEquals(more, Platforms.unpack(more.packed()));
    assertEquals("", Platforms.of(KNOWN.text()).packed());
  }

  @Test
  public void aWrappedLinkLeadsToItsTarget() {
    assertRows(
        new Redirectors(KNOWN)::unwrap,
        """
        https://lm.facebook.com/l.php?h=1&u=https%3A%2F%2Fa.example%2Fx%3Fq%3Da%2526b%23top https://a.example/x?q=a%26b
        https://www.google.co.uk/url?q=otter&url=http://a.example/caf%C3%A9 http://a.example/caf%C3%A9
        https://eur01.safelinks.protection.outlook.com/?url=https%3A%2F%2Fvk.com%2Faway.php%3Fto%3Dhttp%253A%252F%252Fa.example&data=1 http://a.example/
        https://urldefense.proofpoint.com/v2/url?u=http-3A__a.example_b-2Dc&d=1 http://a.example/b-c
        https://urldefense.com/v3/__https://a.example/*ann?q=**Ab__;fisr!!x$ https://a.example/~ann?q=++b
        https://www.bing.com/ck/a?p=1&u=a1aHR0cDovL2EuZXhhbXBsZS8 http://a.example/
        https://a-example.cdn.ampproject.org/c/s/a.example/x?amp_js_v=1 https://a.example/x
        https://href.li/?https://a.example/x?y=1 https://a.example/x?y=1
        http://forum.example/board/redirect.php?ziel=http%3A%2F%2Fa.example%2F http://a.example/
        """);
  }

  @Test
  public void aShareASearchAndALoginAreNoWrappers() {
    for (String url :
        List.of(
            "https://www.facebook.com/sharer/sharer.php?u=http%3A%2F%2Fa.example%2F",
            "https://twitter.com/intent/tweet?url=http%3A%2F%2Fa.example%2F",
            "https://vk.com/share.php?url=http://a.example/",
            "https://www.google.com/search?q=http://a.example/",
            "https://www.google.com/url?q=javascript:alert(1)",
            "https://www.bing.com/ck/a?u=a1%%",
            "https://google.evil.example/url?q=http://a.example/",
            "https://b.example/login?redirect=http://a.example/")) {
      assertEquals(url, new Redirectors(KNOWN).unwrap(url));
    }
  }

  @Test
  public void onePageHasOneKeyAndTwoHaveTwo() {
    assertRows(
        KNOWN.variants()::key,
        """
        https://m.a.example/x a.example/x
        https://amp.a.example/x?amp=1 a.example/x
        https://amp.lab.example/ amp.lab.example
        https://amp.dev/x amp.dev/x
        https://m.co.uk/x m.co.uk/x
        https://de.m.wikipedia.org/wiki/Otter de.wikipedia.org/wiki/Otter
        http://holt.blogspot.com.br/x.html?m=1 holt.blogspot.com/x.html
        http://a.example/?m=1 a.example?m=1
        https://youtu.be/abc?list=2 youtube.com/watch?list=2&v=abc
        http://a.example/v?t=9&f=2&t=1 a.example/v?f=2&t=9&t=1
        http://a.example/?_escaped_fragment_=%2Fx a.example/x
        http://a.example/g/#!topic/1 a.example/g/#!topic/1
        http://www.a.example./x a.example/x
        """);
    assertEquals(
        "http://www.a.example/x",
        Collections.min(
            List.of("https://m.a.example/x", "http://www.a.example/x"),
            KNOWN.variants().preferred()));
  }

  @Test
  public void aHashbangNamesAPage() {
    assertRows(
        link -> Hashbangs.apply(Urls.canonical(link), link, KNOWN),
        """
        http://twitter.com/#!/ann http://twitter.com/ann
        http://facebook.com/home.php?ref=1#!/ann http://facebook.com/ann
        http://a.example/#!/x/y http://a.example/x/y
        http://a.example/forum/#!topic/1 http://a.example/forum/#!topic/1
        http://a.example/x#! http://a.example/x
        http://a.example/x#top#!/y http://a.example/x
        """);
  }

  @Test
  public void eachAccountIsASite() {
    String rows =
        """
        https://t.me/s/Otters/12 t.me/otters
        https://m.vk.com/club1?w=2 vk.com/club1
        https://bsky.app/profile/ann.example/post/3 bsky.app/profile/ann.example
        https://de-de.facebook.com/groups/otters/posts/4 facebook.com/groups/otters
        https://www.facebook.com/profile.php?id=5&sk=about facebook.com/profile.php?id=5
        http://geocities.com/Athens/Forum/1234/x.html geocities.com/athens/forum/1234
        https://developers.facebook.com/docs developers.facebook.com
        """;
    assertRows(KNOWN.sites()::of, rows);
    assertRows(page -> KNOWN.sites().of(KNOWN.sites().of(page)), rows);
    assertEquals("holt.blogspot.com", KNOWN.sites().acrossHosts("http://holt.blogspot.fr/x"));
    assertEquals("t.me", Platforms.earliest().sites().of("https://t.me/otters"));
  }

  @Test
  public void domainsFoldAsTheyDidThen() {
    assertRows(
        name -> Domains.of(Hosts.ofAnyName(name), KNOWN),
        """
        www.holt.blogspot.com.au holt.blogspot.com.au
        blogspot.de blogspot.de
        ftp.etf.bg.ac.yu bg.ac.yu
        news.vidra.yu vidra.yu
        http://x.a.co.uk.:8080/ a.co.uk
        www.gov.uk. www.gov.uk
        """);
  }
}
