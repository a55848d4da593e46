package linkshed.internal.data.index;

/**
 * A link of an {@link IndexedPage}.
 *
 * @param foreign whether it leaves the page's site
 * @param start with end, the chars of the page's text around it; none for furniture
 */
public record IndexedLink(
    String target, String anchor, boolean vote, boolean foreign, int start, int end) {}
