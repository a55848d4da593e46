package linkshed.internal.formats.input;

/**
 * How surely a file is meant as input, from the least. It matters for files that were only found in
 * a folder.
 */
public enum FormatConfidence {
  /** Two columns, but unlike each other, as in a table of labels. */
  DOUBTFUL,
  /** A web page that shows no address. */
  LOOSE_PAGE,
  /** Two columns of words, or of numbers. */
  PLAUSIBLE,
  /** A web page in a folder that is named after its host. */
  MIRRORED_PAGE,
  /** The file says what it is, or links addresses to addresses. */
  SURE
}
