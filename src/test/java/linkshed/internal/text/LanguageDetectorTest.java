package linkshed.internal.text;

import static org.junit.Assert.assertEquals;

import java.util.Map;
import org.junit.Test;

public class LanguageDetectorTest {
  private final LanguageDetector detector = new LanguageDetector();

  @Test
  public void theTextOverridesAWrongDeclaration() {
    Map.of(
            "de",
            "Der Fischotter lebt an sauberen Flüssen und frisst vor allem Fische.",
            "fr",
            "La loutre vit près des rivières propres et se nourrit surtout de poissons.",
            "uk",
            "Видра живе біля чистих річок і їсть переважно рибу.",
            "no",
            "Oteren har blitt et vanlig syn etter at vannet ble renere, og nå er det mye av den.",
            "el",
            "Η ΒΙΔΡΑ ΖΕΙ ΣΕ ΚΑΘΑΡΑ ΠΟΤΑΜΙΑ",
            "ja",
            "カワウソはきれいな川に住んで魚を食べます。")
        .forEach((language, text) -> assertEquals(language, detector.detect("", text, "en-US")));
  }

  @Test
  public void theDeclarationDecidesWhereTheTextCannot() {
    assertEquals("pt", detector.detect("Fotos", "2009", "pt_BR"));
    assertEquals("it", detector.detect("Kafka Streams", "Hadoop Zookeeper", "IT"));
    assertEquals(LanguageDetector.UNKNOWN, detector.detect("Fotos", "2009", "{{lang}}"));
  }

  @Test
  public void symbolsAndAFewForeignWordsDoNotDecide() {
    assertEquals(
        "en",
        detector.detect(
            "Session",
            "── Attaching packages ─────────── ✔ tidy 1.3 🌲🌲🌳 (ありがとう) This is the list of all that is loaded, and of the version of each.",
            ""));
  }

  @Test
  public void anOpeningQuotationDoesNotDecideALongPage() {
    String text =
        "To be or not to be, that is the question. ".repeat(20)
            + "Der Satz steht im dritten Akt und wird häufig zitiert. ".repeat(80);
    assertEquals("de", detector.detect("Hamlet", text, ""));
  }
}
