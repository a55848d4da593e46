package linkshed.internal.data.pages;

import linkshed.internal.engine.settings.Option;
import org.apache.hadoop.conf.Configuration;

/** What our own methods make of the text and links that a site repeats on its pages. */
public enum Furniture {
  DISCOUNT,
  KEEP;

  public static final Option<Furniture> OPTION =
      Option.choice(
          "furniture",
          DISCOUNT,
          "Whether to discount the menus, sidebars and footers that a site repeats");

  private static final String KEY = "linkshed.task.furniture";

  /** In a task of a job that has been through {@link #handTo}. */
  public static Furniture from(Configuration conf) {
    return conf.getEnum(KEY, DISCOUNT);
  }

  /** Gives tasks an earlier stage's setting, which this command's option may contradict. */
  public void handTo(Configuration conf) {
    conf.setEnum(KEY, this);
  }
}
