package linkshed.internal.formats.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.testing.OddFolder;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** No request is sent. */
public class HttpLoginsTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  private HttpLogins logins(String... environment) throws IOException {
    File netrc =
        Files.writeString(
                temp.newFile().toPath(),
                "# mine\r\nmacdef init\nmachine b.example login no\n\nmachine A.example\n  login ann password \"two words\"\ndefault login any password x\n")
            .toFile();
    Map<String, String> variables = new HashMap<>(Map.of("NETRC", netrc.getPath()));
    for (int i = 0; i < environment.length; i += 2) {
      variables.put(environment[i], environment[i + 1]);
    }
    return new HttpLogins(variables);
  }

  private static String login(WebAddress address) {
    return new String(
        Base64.getDecoder().decode(address.authorization().replace("Basic ", "")), UTF_8);
  }

  @Test
  public void theAddressComesFirstThenTheEnvironmentThenNetrc() throws IOException {
    HttpLogins withVariables = logins(HttpLogins.USER, "eve", HttpLogins.PASSWORD, "pw");
    assertEquals(
        "bo:p/+@", login(withVariables.typed(WebAddress.parse("https://bo:p%2F+@@a.example/x"))));
    assertEquals("eve:pw", login(withVariables.typed(WebAddress.parse("https://a.example/x"))));
    assertEquals(
        "", login(withVariables.typed(WebAddress.parse("https://a.example/x?X-Amz-Signature=1"))));
    assertEquals(
        "ann:two words", login(logins().typed(WebAddress.parse("https://a.example:8443/x"))));
    assertEquals("", login(logins().typed(WebAddress.parse("https://b.example/x"))));
  }

  @Test
  public void aLoginStaysWithItsServer() throws IOException {
    WebAddress list = WebAddress.parse("https://bo:pw@partner.archive.example/list");
    assertEquals("bo:pw", login(list.resolve("/other")));
    for (String elsewhere :
        List.of(
            "https://warcs.archive.example/",
            "http://partner.archive.example/",
            "https://partner.archive.example:8443/",
            "//b.example/")) {
      assertEquals(elsewhere, "", login(list.resolve(elsewhere)));
    }
    HttpLogins logins = logins(HttpLogins.USER, "eve");
    assertEquals("bo:pw", login(logins.listed(list, "https://warcs.archive.example/a.warc")));
    assertEquals("", login(logins.listed(list, "https://b.example/a.warc")));
    assertThrows(UsageException.class, () -> list.resolve("file:///a.warc"));
  }

  @Test
  public void anAddressIsSentAsTypedAndShownWithoutSecrets() {
    WebAddress address =
        WebAddress.parse("HTTP://u:p@a.example/d é/?sig=%2F&collection=7#part").child("x.warc");
    assertEquals("http://a.example/d%20%C3%A9/x.warc?sig=%2F&collection=7", address.url());
    assertEquals("http://a.example/d%20%C3%A9/x.warc?collection=7", address.toString());
    assertFalse(
        assertThrows(UsageException.class, () -> WebAddress.parse("http://u:sec/ret@a.example/"))
            .getMessage()
            .contains("sec"));
  }
}
