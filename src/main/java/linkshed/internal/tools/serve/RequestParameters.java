package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import linkshed.internal.engine.settings.UsageException;

/** The fields of an address's query, or of a posted form. */
record RequestParameters(Map<String, String> values) {
  static RequestParameters parse(String encoded) {
    Map<String, String> values = new HashMap<>();
    for (String pair : encoded.split("&", -1)) {
      String[] halves = pair.split("=", 2);
      try {
        values.put(halves[0], halves.length == 1 ? "" : URLDecoder.decode(halves[1], UTF_8));
      } catch (IllegalArgumentException e) {
        throw new UsageException(
            "the request has a stray % sign; type it again in the page's own box", e);
      }
    }
    if (values.values().stream().anyMatch(value -> value.contains("\ufffd"))) {
      throw new UsageException("the request is not in UTF-8; type it again in the page's own box");
    }
    return new RequestParameters(values);
  }

  /** Empty if it is not there. */
  String text(String name) {
    return values.getOrDefault(name, "");
  }

  Optional<Integer> number(String name, int least, int most) {
    String text = values.get(name);
    if (text == null) {
      return Optional.empty();
    }
    int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
    if (value < least || value > most) {
      throw new UsageException(
          "the parameter '" + name + "' must be a whole number from " + least + " to " + most);
    }
    return Optional.of(value);
  }
}
