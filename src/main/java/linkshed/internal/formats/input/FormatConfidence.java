package linkshed.internal.formats.input;

/** How sure it is that a file found in a folder is meant as input, from least to most. */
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
