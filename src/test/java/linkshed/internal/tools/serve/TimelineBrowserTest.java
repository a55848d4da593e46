package linkshed.internal.tools.serve;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.List;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;

/** timeline.html in a browser, with names that try to be markup. */
public class TimelineBrowserTest {
  private static final String HOSTILE = "</script><img src=x onerror=alert(1)>";

  @Rule public final TemporaryFolder temporary = OddFolder.rule();

  @Test
  public void itDrawsOfflineAndItsNodesKeepTheirPlaces() throws IOException {
    ChromeDriver chromium = Chromium.start();
    try {
      File links =
          Files.writeString(
                  temporary.newFile().toPath(),
                  Files.readString(Paths.get("workflows/hobby-links.csv"))
                      .replace("search-engine.example", HOSTILE))
              .toFile();
      File out = temporary.newFolder();
      Run.ok("timeline", links, "--from", "2002", "--to", "2005", "-o", out);
      String page = new File(out, "timeline.html").toPath().toUri().toString();
      chromium.get(page);
      assertEquals(7, chromium.findElements(By.cssSelector(".band")).size());
      assertTrue(chromium.findElement(By.id("rank-lines")).getText().contains("</script><img"));

      String places =
          "return [...document.querySelectorAll('#dots circle')].map((dot) => dot.getAttribute('cx')).join()";
      Object before = chromium.executeScript(places);
      chromium.findElement(By.id("period")).sendKeys(Keys.HOME, Keys.ARROW_RIGHT);
      assertTrue(
          chromium.findElement(By.id("period-facts")).getText().contains("nothing was captured"));
      chromium.findElement(By.id("period")).sendKeys(Keys.END);
      assertEquals(14, chromium.findElements(By.cssSelector("#dots .hollow")).size());
      assertEquals(before, chromium.executeScript(places));

      assertEquals(0L, chromium.executeScript("return document.images.length"));
      assertEquals(List.of(), Chromium.complaints(chromium));
      assertEquals(
          List.of(page),
          Chromium.requests(chromium).stream()
              .filter(address -> !address.startsWith("data:"))
              .toList());
    } finally {
      chromium.quit();
    }
  }
}
