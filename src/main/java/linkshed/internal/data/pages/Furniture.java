package linkshed.internal.data.pages;

import linkshed.internal.engine.settings.Option;

/** What our own methods make of the text and links that a site repeats on its pages. */
public enum Furniture {
  DISCOUNT,
  KEEP;

  public static final Option<Furniture> OPTION =
      Option.choice(
          "furniture",
          DISCOUNT,
          "Whether to discount the menus, sidebars and footers that a site repeats");
}
