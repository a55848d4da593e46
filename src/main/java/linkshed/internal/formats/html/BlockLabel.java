package linkshed.internal.formats.html;

/** What a block's tag, role, class or id says of it. Later constants are stronger. */
enum BlockLabel {
  NONE,
  /** With a link in it, the summary of another page. It counts as that link does. */
  TEASER,
  /** A word of its name, as in "post-comments", hints that it stands beside the main text. */
  HINT,
  /** It is called a menu, a sidebar or a footer outright. */
  LANDMARK;

  boolean setsApart() {
    return this == HINT || this == LANDMARK;
  }

  BlockLabel orStronger(BlockLabel other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
