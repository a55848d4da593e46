package linkshed.internal.data.pages;

import linkshed.avro.PageLayout;

/** Why a link is on a page. */
public enum LinkRole {
  /** The page's author put it there. */
  CONTENT(0),
  /** The site repeats it: a menu's entry, or a blogroll's. */
  FURNITURE(1),
  /** Furniture that leads off the site and is no blogroll: a credit, a policy, a button. */
  SMALL_PRINT(2),
  /** Software put it in the main text: a share button, or a link in code. */
  GENERATED(3);

  private static final LinkRole[] BY_CODE = values();

  /** As a {@link PageLayout} stores it. */
  final int code;

  LinkRole(int code) {
    this.code = code;
  }

  /** A link of the author's is a vote, and so is a blogroll's entry. A site's own menus are not. */
  public boolean isVote(boolean withinSite) {
    return this == CONTENT || (this == FURNITURE && !withinSite);
  }

  static LinkRole of(int code) {
    return BY_CODE[code];
  }
}
