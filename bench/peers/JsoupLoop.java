import java.io.File;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.netpreserve.jwarc.WarcReader;
import org.netpreserve.jwarc.WarcRecord;
import org.netpreserve.jwarc.WarcResponse;

/** JsoupLoop FOLDER: takes each page's title, text and links on one thread, and writes nothing. */
public class JsoupLoop {
  public static void main(String[] args) throws Exception {
    long characters = 0;
    for (File file : new File(args[0]).listFiles()) {
      try (WarcReader reader = new WarcReader(file.toPath())) {
        for (WarcRecord record : reader) {
          if (record instanceof WarcResponse response && response.http().status() == 200) {
            Document page =
                Jsoup.parse(response.http().bodyDecoded().stream(), null, response.target());
            characters += page.title().length() + page.text().length();
            for (Element link : page.select("a[href]")) {
              characters += link.absUrl("href").length() + link.text().length();
            }
          }
        }
      }
    }
    System.out.println(characters);
  }
}
