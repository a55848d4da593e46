package linkshed.internal.text;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.Test;

public class LanguageAnalyzerTest {
  private static List<String> stems(String language, String text) {
    return Words.all(text).stream()
        .flatMap(word -> LanguageAnalyzer.of(language).terms(word.text()).stream().limit(1))
        .map(LanguageAnalyzer::stemOf)
        .toList();
  }

  /** Whether each of a query's words shares a term with the page. */
  private static boolean finds(String language, String query, String page) {
    LanguageAnalyzer analyzer = LanguageAnalyzer.of(language);
    List<String> terms =
        Words.all(page).stream().flatMap(word -> analyzer.terms(word.text()).stream()).toList();
    return Words.of(query).stream()
        .allMatch(word -> analyzer.terms(word.text()).stream().anyMatch(terms::contains));
  }

  private static void assertFinds(String... rows) {
    for (String row : rows) {
      String[] cells = row.split("\\|", -1);
      assertTrue(row, finds(cells[0], cells[1], cells[2]));
    }
  }

  @Test
  public void englishLosesCaseAccentsAndEndingsButKeepsUnrelatedWordsApart() {
    assertEquals(
        List.of("jaguar", "cafe", "bird", "city", "game", "car"),
        stems("en", "The Jaguar’s CAFÉ and birds, cities, games, cars"));
    assertEquals(4, Set.copyOf(stems("en", "animal animation universe university")).size());
  }

  @Test
  public void aWordIsFoundBehindAnApostrophe() {
    assertFinds(
        "fr|école|Devant l’école",
        "it|acqua|Il prezzo dell'acqua",
        "ca|ajuntament|L'ajuntament obre",
        "tr|İzmir|IZMIR'DE deprem",
        "en|eau|He asked for l'eau",
        "ga|athair|m'athair");
  }

  @Test
  public void accentsDoNotMatterInEitherDirection() {
    assertFinds(
        "el|θάλασσας|ΘΑΛΑΣΣΑΣ",
        "el|λογοσ|λόγος",
        "ru|елка|Ёлка",
        "ar|كتاب|كِتَاب",
        "he|שלום|שָׁלוֹם",
        "vi|duong|Đường",
        "fr|cafe\u0301|café",
        "de|strasse|Straße",
        "de|Mueller|Müller",
        "pt|eleicoes|eleições",
        "pt|eleições|eleicoes",
        "cs|volicum|voličům",
        "pl|lodz|Łódź",
        "tr|secimler|seçimler",
        "hi|2009|२००९");
  }

  @Test
  public void marksThatMakeAnotherLetterStay() {
    assertFalse(finds("ja", "カラス", "ガラス"));
    assertFalse(finds("th", "ข้าว", "ข่าว"));
    assertTrue(finds("ja", "ガラス", "ｶﾞﾗｽ"));
  }

  @Test
  public void endingsAndArticlesFollowTheLanguage() {
    assertFinds(
        "de|Wahl|vor den Wahlen",
        "ru|река|на берегу реки",
        "ar|مدرسة|في المدرسة",
        "fi|talo|talossa",
        "pt|eleição|eleições",
        "es|ciudad|ciudades",
        "pl|wybory|po wyborach",
        "nl|boek|boeken",
        "sv|bil|bilarna");
    assertEquals(List.of("grun"), stems("de", "die Grünen"));
    assertEquals(List.of("die", "hard"), stems("en", "die hard"));
    assertNotEquals(
        LanguageAnalyzer.of("fr").terms("cares"), LanguageAnalyzer.of("en").terms("car"));
  }

  @Test
  public void aWordIsFoundInAScriptWithoutSpaces() {
    assertFinds(
        "th|โรงเรียน|เด็กไปโรงเรียนทุกวัน",
        "km|សាលា|ក្មេងទៅសាលារាល់ថ្ងៃ",
        "lo|ໂຮງຮຽນ|ເດັກໄປໂຮງຮຽນທຸກມື້",
        "zh|社区|网络社区",
        "zh|网|网络社区",
        "zh|3D|新的3D打印机",
        "ko|학교|학교에서",
        "ja|東京|東京都に行く");
    assertEquals(
        List.of("网络", "络社", "社区"), Words.of("网络社区").stream().map(Words.Word::text).toList());
    assertFalse(finds("zh", "社区", "社会区别"));
  }

  @Test
  public void everyLanguageHasAnAnalyzerWithATagOfOneLength() {
    for (String language : Locale.getISOLanguages()) {
      assertEquals(LanguageAnalyzer.TAG_LENGTH, LanguageAnalyzer.of(language).tag().length());
      assertEquals(language, 1, LanguageAnalyzer.of(language).terms("hadoop").size());
    }
  }
}
