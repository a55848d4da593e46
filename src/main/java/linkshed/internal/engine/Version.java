package linkshed.internal.engine;

import java.util.ResourceBundle;

/** The version of linkshed that is running. */
public final class Version {
  /** From a resource, since {@code hadoop jar} unpacks the jar and so loses its manifest. */
  private static final String TEXT =
      ResourceBundle.getBundle("linkshed.build").getString("version");

  private Version() {}

  public static String text() {
    return TEXT;
  }
}
