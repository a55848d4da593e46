package linkshed.internal.formats.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkshed.internal.formats.input.Zone;
import org.junit.Test;

public class MainTextTest {
  private static final String PROSE =
      "Otters came back to the lower river this spring, after thirty years in which nobody saw one there.";

  private static HtmlDocument read(String html) {
    byte[] bytes = html.getBytes(UTF_8);
    return new HtmlScanner().read(bytes, 0, bytes.length, "text/html; charset=utf-8");
  }

  /** The first word of each line of the main text. */
  private static String main(String html) {
    HtmlDocument page = read(html);
    List<String> lines = page.text().lines().toList();
    return IntStream.range(0, lines.size())
        .filter(line -> page.zones().of(line) == Zone.MAIN)
        .mapToObj(line -> lines.get(line).split(" ", 2)[0])
        .collect(Collectors.joining(" "));
  }

  /** Two long paragraphs, left unclosed, that start with a word. */
  private static String story(String word) {
    return ("<p>" + word + " " + (PROSE + " ").repeat(3)).repeat(2);
  }

  private static String links(String... names) {
    return Arrays.stream(names)
        .map(name -> "<li><a href=/" + name + ">" + name + " and the river</a>")
        .collect(Collectors.joining("", "<ul>", "</ul>"));
  }

  @Test
  public void anArticleKeepsItsHeadlineAndLosesWhatSurroundsIt() {
    assertEquals(
        "Headline Lead Body Body",
        main(
            "<div>Weather today</div><div><h1>Headline</h1><div class=c-byLine__x></div><p class=postMeta>Monday<p>Lead in</div>"
                + "<div class=a>"
                + story("Body")
                + "<figure><figcaption>Photo</figcaption></figure>"
                + "<h3>More</h3><div>"
                + links("Voles")
                + "</div></div>"
                + "<div class=b><p>Donate "
                + PROSE
                + "</div>"
                + "<section id=comments><div class=comment-body>"
                + story("Reply").repeat(3)
                + "</div></section>"));
  }

  @Test
  public void aTableLayoutWithoutEndTagsOrClassesLosesItsMenuCell() {
    String html =
        "<TABLE><TR><TD COLSPAN=2>Welcome<TR><TD><A HREF=/><IMG SRC=h.gif></A><BR><A HREF=/a>Home<BR><A HREF=http://friend.example/>Friend"
            + "<TD><H2>Otters</H2>"
            + story("Body")
            + "<A HREF=/big><IMG SRC=s.gif></A></TABLE><HR>Mail the webmaster";
    assertEquals("Otters Body Body", main(html));
    assertEquals(
        List.of(Zone.MARGIN, Zone.MARGIN, Zone.MARGIN, Zone.MAIN),
        read(html).anchors().stream().map(HtmlDocument.Anchor::zone).toList());
  }

  @Test
  public void aDirectoryKeepsItsLinksEvenInABoxOfTheirOwn() {
    assertEquals(
        "Links Intro Voles Mink Herons Eels",
        main(
            "<nav>"
                + links("Home")
                + "</nav><div class=intro><h1>Links</h1><p>Intro "
                + PROSE
                + " "
                + PROSE
                + "</div>"
                + "<div class=list>"
                + links("Voles", "Mink", "Herons", "Eels")
                + "</div><footer>Legal</footer>"));
    assertEquals(
        "Voles Mink",
        main(
            "<div class=left-menu>"
                + links("Home")
                + "</div><div>"
                + links("Voles", "Mink")
                + "</div>"));
  }

  @Test
  public void anAuthorsOwnLinksStayBesideLongText() {
    assertEquals("Body Body Voles", main(story("Body") + links("Voles")));
    assertEquals(
        "Body Body Other Other See Voles",
        main(
            "<section id=social-life>"
                + story("Body").replace("spring", PROSE.repeat(3))
                + "</section><section id=related-work>"
                + story("Other")
                + "</section><section><h2>See</h2>"
                + links("Voles")
                + "</section>"));
  }

  @Test
  public void aFrontPageKeepsAllItsPostsThoughOneIsLongest() {
    String post = "<div class='post tag-social category-comments'>";
    assertEquals(
        "Long Long Long Long Short",
        main(
            "<div>"
                + post
                + story("Long").repeat(2)
                + "</div>"
                + post
                + "<p>Short "
                + PROSE.repeat(2)
                + "</div></div><div>Visitors 12</div>"));
    assertEquals(
        "One One Two Two",
        main(
            "<div class=teaser>"
                + story("One")
                + "</div><div class=teaser>"
                + story("Two")
                + "</div>"));
  }

  @Test
  public void aHomePageKeepsItsWelcomeAboveLongerNews() {
    assertEquals(
        "Welcome" + " News".repeat(4),
        main(
            "<div>Language</div><div><p>Welcome "
                + PROSE.repeat(2)
                + "</div><div>"
                + story("News").repeat(2)
                + "</div>"));
  }

  @Test
  public void theHeadlineIsTheHeadingThatTheTitleRepeats() {
    assertEquals(
        "Otters Body Body",
        main(
            "<title>Otters return | Diary</title><h1>Diary</h1><div>Weather</div><h2>Otters return</h2><div>"
                + story("Body")
                + "</div>"));
  }

  @Test
  public void codeAndTablesStayInAManual() {
    assertEquals(
        "Body Body x open 1",
        main(
            "<main>"
                + story("Body")
                + "<pre class=comment>x = 1</pre><table><tr><td><a href=/o>open</a><td>1</table></main>"));
  }

  @Test
  public void aMisleadingNameDoesNotLoseTheContent() {
    assertEquals(
        "Body Body",
        main(
            "<div class=content-sidebar-wrap><div>"
                + story("Body")
                + "</div><div class=sidebar>Tags</div></div>"));
    assertEquals("Home Body Body", main("<nav><a href=/>Home</a>" + story("Body")));
    assertEquals(
        "Body Body",
        main("<div class=masthead><a href=/>Home</a><div class=navbar>" + story("Body")));
    assertEquals(
        "Thread Ann Ann Bob Bob Cy Cy",
        main(
            "<h1>Thread</h1><div class=comment>"
                + story("Ann")
                + "</div><div class=comment>"
                + story("Bob")
                + "</div><div class=comment>"
                + story("Cy")
                + "</div>"));
  }

  @Test
  public void aFooterIsNotTheContentOfAShortPage() {
    assertEquals("Closed", main("<p>Closed today<div class=footer>Legal " + PROSE + "</div>"));
  }

  @Test
  public void aLinkLeftOpenDoesNotMakeAMenuOfTheText() {
    assertEquals(
        "Top Body Body",
        main(
            "<div>"
                + links("Home")
                + "</div><div><a href=/>Top"
                + story("Body")
                + "</div><div>Legal</div>"));
  }

  @Test
  public void textWithoutSpacesIsWeighedByItsCharacters() {
    String sentence = "今年の春、三十年ぶりに川の下流へカワウソが戻ってきました。";
    assertEquals(
        String.join(" ", Collections.nCopies(12, sentence)),
        main(
            "<div>ようこそ<br>天気</div><div>"
                + ("<p>" + sentence).repeat(12)
                + "</div><div>運営会社<br>お問い合わせ</div>"));
  }

  @Test
  public void nestingBeyondTheLimitsLosesNoText() {
    assertEquals(
        300_000, read("<div>x".repeat(300_000) + "</li>".repeat(1000)).text().lines().count());
    assertEquals(300_000, read("<p>x".repeat(300_000)).text().lines().count());
  }
}
