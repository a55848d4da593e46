package linkshed.internal.formats.input;

/** Where on its page a line or a link stands, as far as that one page shows. */
public enum Zone {
  MAIN,
  /** A link in the main text that stands in a code element. */
  CODE,
  /** Outside the main text, to judge by the density of text and links. */
  MARGIN,
  /** In what markup calls a menu, a sidebar, a footer, a comment or the like. */
  MARKED
}
