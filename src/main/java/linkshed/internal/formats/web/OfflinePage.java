package linkshed.internal.formats.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/** A page that holds its styles, scripts and data, and may fetch nothing. */
public final class OfflinePage {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";

  private OfflinePage() {}

  /** The template is the name of one of our files, and the JSON has been through {@link #embed}. */
  public static void write(
      String template, String style, String script, String json, OutputStream out)
      throws IOException {
    String library =
        "/*\n" + Assets.read(D3 + "LICENSE") + "*/\n" + Assets.read(D3 + "dist/d3.min.js");
    String policy =
        "default-src 'none'; img-src data:; base-uri 'none'; form-action 'self'; style-src "
            + Assets.allow(style)
            + "; script-src "
            + Assets.allow(library)
            + " "
            + Assets.allow(script);
    Map<String, String> slots =
        Map.of(
            "policy", policy, "style", style, "data", json, "library", library, "script", script);
    out.write(Assets.fill(Assets.own(template), slots).getBytes(UTF_8));
  }

  /** Escapes each less-than sign, so that no text can close the script element around the JSON. */
  public static String embed(JsonNode data) {
    return data.toString().replace("<", "\\u003c");
  }
}
