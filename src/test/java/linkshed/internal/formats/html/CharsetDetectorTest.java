package linkshed.internal.formats.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import java.nio.charset.Charset;
import org.junit.Test;

public class CharsetDetectorTest {
  private static String decode(byte[] page) {
    return new String(page, Charsets.forDecoding(Charsets.of(page, 0, page.length, "text/html")));
  }

  private static void assertDetected(String text, String... charsets) {
    String page = "<html><title>Page</title><p>" + text + "</p>";
    for (String charset : charsets) {
      assertEquals(charset, page, decode(page.getBytes(Charset.forName(charset))));
    }
  }

  @Test
  public void latinAlphabetsAreToldApart() {
    assertDetected(
        "Wydry żyją nad rzeką, łowią ryby i śpią w norach przez cały dzień.",
        "windows-1250",
        "ISO-8859-2");
    assertDetected(
        "Vydra říční žije u čisté vody a loví především ryby.", "windows-1250", "ISO-8859-2");
    assertDetected(
        "A vidra a sűrű erdők között, a hűvös folyó fölött élő ragadozó.", "windows-1250");
    assertDetected("Vidra trăieşte în apă şi mănâncă peşti din bălţi.", "windows-1250");
    assertDetected("Su samuru ırmağın kıyısında yaşar ve balık avlar.", "windows-1254");
    assertDetected(
        "Ūdra gyvena prie upės, gaudo žuvį ir vėžius švariuose ežeruose.", "windows-1257");
  }

  @Test
  public void westernPagesStayWestern() {
    assertDetected("La loutre préfère les rivières où l’eau est fraîche.", "windows-1252");
    assertDetected("Oturinn býr við ána og veiðir þar fisk.", "windows-1252");
    assertDetected("La lontra è più rara.", "windows-1252");
    assertDetected(
        "© 1997 Søren Müller, São Paulo. Tickets cost £5 – “cheap” ½ price", "windows-1252");
    assertDetected("a\u00a0\u00a0\u00a0\u00a0\u00a0\u00a0 b ········ »»", "windows-1252");
  }

  @Test
  public void otherScriptsAreToldApart() {
    assertDetected(
        "Выдра живёт у реки и ловит рыбу по ночам.",
        "windows-1251",
        "KOI8-R",
        "IBM866",
        "ISO-8859-5");
    assertDetected("ВЫДРА ЖИВЕТ У РЕКИ И ЛОВИТ РЫБУ", "windows-1251", "KOI8-R");
    assertDetected("Видра їсть рибу і живе біля річки.", "windows-1251", "KOI8-U");
    assertDetected(
        "Άγρια βίδρα ζει κοντά στο ποτάμι και τρώει ψάρια.", "windows-1253", "ISO-8859-7");
    assertDetected("הלוטרה חיה ליד הנהר ואוכלת דגים בלילה", "windows-1255");
    assertDetected("يعيش ثعلب الماء قرب النهر ويأكل السمك في الليل", "windows-1256", "ISO-8859-6");
    assertDetected("นากอาศัยอยู่ริมแม่น้ำและกินปลาเป็นอาหาร", "x-windows-874");
    assertDetected("カワウソは川の近くに住んでいて、魚を食べます。", "Shift_JIS", "EUC-JP", "ISO-2022-JP");
    assertDetected("수달은 강가에 살면서 물고기를 잡아먹는 동물입니다.", "EUC-KR", "ISO-2022-KR");
    assertDetected("水獭生活在河边，主要以鱼类为食，是国家保护动物。", "GBK");
    assertDetected("水獺生活在河邊，主要以魚類為食，是國家保護動物。", "Big5");
  }

  @Test
  public void aStrayByteDoesNotMakeUtf8SomethingElse() {
    byte[] page = "<p>? Выдра живёт у реки</p>".getBytes(UTF_8);
    page[3] = (byte) 0xa9;
    assertEquals("<p>\ufffd Выдра живёт у реки</p>", decode(page));
  }
}
