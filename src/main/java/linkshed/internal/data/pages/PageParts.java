package linkshed.internal.data.pages;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.avro.PageLayout;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.text.LanguageDetector;
import linkshed.internal.text.Lines;

/**
 * A page with its furniture marked.
 *
 * @param furniture among the lines of its text
 * @param linkLines for each link, the line that it stands on
 * @param language as {@link LanguageDetector} gives it
 */
public record PageParts(
    Page page, BitSet furniture, int[] linkLines, LinkRole[] roles, String language) {
  /** A page whose language has not been detected yet. */
  public PageParts(Page page, BitSet furniture, int[] linkLines, LinkRole[] roles) {
    this(page, furniture, linkLines, roles, LanguageDetector.UNKNOWN);
  }

  public PageParts inLanguage(String code) {
    return new PageParts(page, furniture, linkLines, roles, code);
  }

  /** The same page, in the language of its title and content. */
  public PageParts detectLanguage(LanguageDetector detector, String declared) {
    return inLanguage(detector.detect(page.getTitle(), content(), declared));
  }

  /** A page of which nothing is known, and all is taken for content. */
  public static PageParts plain(Page page) {
    int[] lines = new int[page.getLinks().size()];
    Arrays.fill(lines, new Lines(page.getText()).count());
    LinkRole[] roles = new LinkRole[lines.length];
    Arrays.fill(roles, LinkRole.CONTENT);
    return new PageParts(page, new BitSet(), lines, roles);
  }

  static PageParts of(Page page, PageLayout layout) {
    int[] lines = new int[page.getLinks().size()];
    LinkRole[] roles = new LinkRole[lines.length];
    VarintReader links = new VarintReader(layout.getLinks());
    for (int link = 0; link < lines.length; link++) {
      int code = links.read();
      lines[link] = code / 4;
      roles[link] = LinkRole.of(code % 4);
    }
    return new PageParts(page, BitSet.valueOf(layout.getFurniture()), lines, roles);
  }

  /** Those of a stored page's links, without the page. */
  public static List<LinkRole> roles(PageLayout layout) {
    List<LinkRole> roles = new ArrayList<>();
    for (VarintReader links = new VarintReader(layout.getLinks()); links.hasRemaining(); ) {
      roles.add(LinkRole.of(links.read() % 4));
    }
    return roles;
  }

  /** The same page with its furniture taken for content. */
  PageParts undiscounted() {
    return new PageParts(page, new BitSet(), linkLines, plain(page).roles, language);
  }

  public PageLayout layout() {
    VarintWriter links = new VarintWriter();
    for (int link = 0; link < roles.length; link++) {
      links.write(4 * linkLines[link] + roles[link].code);
    }
    return new PageLayout(ByteBuffer.wrap(furniture.toByteArray()), links.toBuffer());
  }

  /** The page with only its content and its votes. */
  public Page withoutFurniture(NodeMapping nodeMapping) {
    String site = nodeMapping.siteOf(page.getUrl());
    List<Outlink> votes =
        IntStream.range(0, roles.length)
            .filter(
                link ->
                    roles[link].isVote(true)
                        || roles[link].isVote(
                            nodeMapping.siteOf(page.getLinks().get(link).getTarget()).equals(site)))
            .mapToObj(page.getLinks()::get)
            .toList();
    return new Page(page.getUrl(), page.getCaptured(), page.getTitle(), content(), votes);
  }

  /** The text without its furniture. */
  public String content() {
    return new Lines(page.getText()).without(furniture);
  }
}
