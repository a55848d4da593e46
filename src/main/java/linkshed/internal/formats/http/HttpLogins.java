package linkshed.internal.formats.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import linkshed.internal.formats.urls.Domains;
import linkshed.internal.formats.urls.Platforms;

/**
 * Finds the login for an address: its own, or else the environment's, or else its host's in {@code
 * .netrc}.
 */
public final class HttpLogins {
  static final String USER = "LINKSHED_HTTP_USER";
  static final String PASSWORD = "LINKSHED_HTTP_PASSWORD";
  private static final Pattern TOKEN = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*)\"|\\S+");

  private final String ofEnvironment;
  private final Map<String, String> byHost = new HashMap<>();

  public HttpLogins(Map<String, String> environment) throws IOException {
    ofEnvironment =
        environment.containsKey(USER)
            ? WebAddress.basic(environment.get(USER) + ":" + environment.getOrDefault(PASSWORD, ""))
            : "";
    File netrc =
        new File(
            environment.getOrDefault(
                "NETRC",
                environment.getOrDefault("HOME", System.getProperty("user.home")) + "/.netrc"));
    if (netrc.isFile()) {
      read(new String(Files.readAllBytes(netrc.toPath()), UTF_8));
    }
  }

  /** The entry "default" is passed over, as it would go to any host. */
  private void read(String text) {
    String entries =
        text.replace("\ufeff", "")
            .replace("\r", "")
            .replaceAll("(?m)^\\h*#.*$", "")
            .replaceAll("(?ms)^\\h*macdef\\s.*?(\\n\\n|\\z)", "");
    Iterator<String> tokens =
        TOKEN
            .matcher(entries)
            .results()
            .map(
                token ->
                    token.group(1) == null
                        ? token.group()
                        : token.group(1).replaceAll("\\\\(.)", "$1"))
            .iterator();
    List<Map<String, String>> machines = new ArrayList<>();
    while (tokens.hasNext()) {
      String key = tokens.next();
      if (key.equals("machine") || key.equals("default") || machines.isEmpty()) {
        machines.add(new HashMap<>());
      }
      if (Set.of("machine", "login", "password", "account").contains(key) && tokens.hasNext()) {
        machines.get(machines.size() - 1).put(key, tokens.next());
      }
    }
    for (Map<String, String> machine : machines) {
      if (machine.containsKey("machine") && machine.containsKey("login")) {
        byHost.putIfAbsent(
            machine.get("machine").toLowerCase(Locale.ROOT),
            WebAddress.basic(machine.get("login") + ":" + machine.getOrDefault("password", "")));
      }
    }
  }

  /** For an address that the user gave. */
  public WebAddress typed(WebAddress address) {
    return isSigned(address)
        ? address
        : address.orAuthorized(ofEnvironment).orAuthorized(byHost.getOrDefault(address.host(), ""));
  }

  /**
   * For an address in a list from a server, which could name any host. The list's login goes to its
   * own server, and over HTTPS to its own domain, as Archive-It needs.
   */
  public WebAddress listed(WebAddress list, String reference) {
    WebAddress address = list.resolve(reference);
    if (isSigned(address)) {
      return new WebAddress(address.url(), "");
    }
    boolean sameOwner =
        list.isSecure()
            && address.isSecure()
            && Domains.of(list.host(), Platforms.BUILT_IN)
                .equals(Domains.of(address.host(), Platforms.BUILT_IN));
    return address
        .orAuthorized(byHost.getOrDefault(address.host(), ""))
        .orAuthorized(sameOwner ? list.authorization() : "");
  }

  /** Object stores refuse a request that has both a signature and a login. */
  private static boolean isSigned(WebAddress address) {
    return address.url().matches("(?is).*[?&](x-\\w+-)?signature=.*");
  }
}
