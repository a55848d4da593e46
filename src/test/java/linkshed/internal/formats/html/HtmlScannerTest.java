package linkshed.internal.formats.html;

import static org.junit.Assert.assertEquals;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.Test;

public class HtmlScannerTest {
  private static final List<String> TEXTS =
      List.of(
          "otter",
          " ",
          "\n\t",
          "caf\u00e9",
          "\u7f51\u7edc",
          "\ud83e\udda6",
          "&amp;",
          "&lt;b&gt;",
          "&copy 1997",
          "&notit;",
          "&nosuch;",
          "AT&T",
          "&#233;",
          "&#x41 ",
          "&#150;",
          "&nbsp;",
          "&NotEqualTilde;",
          "&#;",
          "1 < 2",
          "<3",
          "a>b",
          "\"",
          "<br>",
          "<hr/>",
          "<!-- <a href=no> -- -->",
          "<!-->",
          "<?php x ?>",
          "</ x>",
          "<script>if (a<b) '<a href=no></scrip>'</SCRIPT >",
          "<script><!-- w('<script></script>'); w('<a href=no><iframe>') //--></script>",
          "<script><!-- w('<a href=no>') </script>",
          "<script><!--><script></script>",
          "<style>p{}</style>",
          "<img alt='>' src=x>");
  private static final List<String> HREFS =
      List.of(
          "href=\"a b\"",
          "HREF='x\"y'",
          "href=plain/",
          "href = spaced",
          "id=x href=\"?a=1&amp;b=2&copy=3&reg\"",
          "href=first href=second",
          "name=only",
          "href",
          "title=\"a>b\"href=tight");

  private final HtmlScanner scanner = new HtmlScanner();

  private HtmlDocument read(String html, String charset, String type) {
    byte[] bytes = ("junk" + html).getBytes(Charset.forName(charset));
    int start = "junk".getBytes(Charset.forName(charset)).length;
    return scanner.read(bytes, start, bytes.length, type);
  }

  private static void grow(
      StringBuilder html, Random random, int depth, boolean inline, boolean linked) {
    for (int left = random.nextInt(6); left > 0; left--) {
      int choice = depth == 0 ? 0 : random.nextInt(5);
      if (choice == 2 && !linked) {
        html.append("<a ").append(HREFS.get(random.nextInt(HREFS.size()))).append(">x");
        grow(html, random, depth - 1, true, true);
        html.append("</A>");
      } else if (choice >= 3) {
        boolean block = choice == 4 && !inline;
        String name =
            (block ? List.of("div", "BLOCKQUOTE", "section") : List.of("span", "B", "my-tag"))
                .get(random.nextInt(3));
        html.append('<').append(name).append(random.nextBoolean() ? " class='k'\n>" : ">");
        grow(html, random, depth - 1, !block, linked);
        html.append("</").append(name).append('>');
      } else {
        html.append(TEXTS.get(random.nextInt(TEXTS.size())));
      }
    }
  }

  @Test
  public void agreesWithJsoupOnRandomPages() {
    for (int seed = 0; seed < 1000; seed++) {
      Random random = new Random(seed * 7919L);
      StringBuilder html =
          new StringBuilder("<!DOCTYPE html><title> A <b> &amp;\n" + seed + "</title><body>");
      grow(html, random, 4, false, false);
      Document expected = Jsoup.parse(html.toString());
      HtmlDocument found = read(html.toString(), "UTF-8", "");
      assertEquals(expected.title(), found.title());
      // jsoup parts words after an inline element that ends with a block, and a browser does not.
      assertEquals(
          html.toString(),
          expected.body().text().replace(" ", ""),
          found.text().replaceAll("[ \n]", ""));
      assertEquals(
          html.toString(),
          expected.select("a[href]").stream()
              .map(a -> a.attr("href") + "|" + a.text().replace(" ", ""))
              .toList(),
          found.anchors().stream().map(a -> a.href() + "|" + a.text().replace(" ", "")).toList());
    }
  }

  @Test(timeout = 60_000)
  public void survivesAnyCut() {
    StringBuilder html =
        new StringBuilder(
            "<title>t</title><template><a href=x>y</template><svg><title>s</title></svg><textarea>&nGt;</textarea>");
    TEXTS.forEach(html::append);
    HREFS.forEach(href -> html.append("<a ").append(href).append(">x"));
    for (int end = 16; end <= html.length(); end++) {
      assertEquals("t", read(html.substring(0, end), "UTF-8", "").title());
    }
    for (String piece :
        List.of("<title>", "<!--", "<a x='", "&", "<meta ", "&nGt;", "<template>")) {
      assertEquals(List.of(), read(piece.repeat(200_000), "UTF-8", "").anchors());
    }
  }

  @Test
  public void showsTheTextThatABrowserWould() {
    HtmlDocument page =
        read(
            "<svg><title>icon</title></svg><title>Real</title><p>o<b>tt</b>er<li>one<td>two&nbsp; hy&shy;phen<template>no</template><script/> end",
            "UTF-8",
            "");
    assertEquals("Real", page.title());
    assertEquals("otter\none\ntwo hyphen end", page.text());
    assertEquals("body", read("<title>Unclosed<p>body", "UTF-8", "").text());
  }

  @Test
  public void aLinkLeftOpenEndsWithItsLineOrItsCell() {
    HtmlDocument page =
        read(
            "<a href=a><h2>Otters</h2><p>Prose<table><td><a href=b>Voles<td>Prose</a></table>",
            "UTF-8",
            "");
    assertEquals(
        List.of("Otters", "Voles"),
        page.anchors().stream().map(HtmlDocument.Anchor::text).toList());
  }

  @Test
  public void linksThatTouchAreTwoWords() {
    assertEquals(
        "Docs Downloads", read("<a href=a>Docs</a><a href=b>Download</a>s", "UTF-8", "").text());
  }

  @Test
  public void rubyReadingsDoNotPartAWord() {
    for (String ruby :
        List.of(
            "<ruby>地<rt>じ</rt></ruby><ruby>震<rt>しん</rt></ruby>",
            "<ruby>地<rp>(</rp><rt>じ</rt><rp>)</rp>震<rp>(<rt>しん<rp>)</ruby>",
            "<RUBY>\n <RB>地</RB>\n <RT>じ\n <RB>震</RB>\n <RT><a href=x>しん</a></RT>\n</RUBY>",
            "<ruby><rb>地<rb>震<rtc><rt>じ<rt>しん</rtc></ruby>")) {
      HtmlDocument page = read("<p>大" + ruby + "です", "UTF-8", "");
      assertEquals(ruby, "大地震です", page.text());
      assertEquals(ruby, 2, page.readings());
    }
    assertEquals(
        "New York\nnext", read("<ruby>New <rt>nu</rt> York<rt>yok<p>next", "UTF-8", "").text());
  }

  @Test
  public void findsTheCharacterSet() {
    String chinese =
        "\u8fd9\u662f\u4e00\u4e2a\u5173\u4e8e\u7f51\u7edc\u793e\u533a\u7684\u4e2d\u6587\u9875\u9762\uff0c\u6211\u4eec\u5728\u8fd9\u91cc\u7814\u7a76\u94fe\u63a5\u7684\u7ed3\u6784\u3002"
            .repeat(3);
    String japanese =
        "\u3053\u308c\u306f\u65e5\u672c\u8a9e\u306e\u30da\u30fc\u30b8\u3067\u3059\u3002".repeat(5);
    String russian =
        "\u042d\u0442\u043e \u0441\u0442\u0440\u0430\u043d\u0438\u0446\u0430 \u043d\u0430 \u0440\u0443\u0441\u0441\u043a\u043e\u043c \u044f\u0437\u044b\u043a\u0435 \u043e \u0432\u044b\u0434\u0440\u0430\u0445";
    String french = "\u201ccaf\u00e9\u201d \u20ac";
    String[][] cases = {
      {"\ufeff", french, "UTF-8", "charset=iso-8859-1"},
      {"\ufeff", chinese, "UTF-16LE", ""},
      {"<meta charset=utf-8>", french, "windows-1252", "text/html; charset=\"iso-8859-1\""},
      {
        "<!-- <meta charset=big5> --><META http-equiv=Content-Type content='text/html; charset=gb2312'>",
        chinese + "\u9555",
        "GBK",
        "charset=none"
      },
      {"", japanese + "\u2460", "windows-31j", "charset=shift-jis"},
      {"", russian, "windows-1251", "charset=win-1251"},
      {"<meta charset='utf-16'>", french, "UTF-8", ""},
      {"", french, "UTF-8", "charset=utf_8"},
      {"<?xml version='1.0' encoding='ISO8859_2'?>", "\u0141\u00f3d\u017a", "ISO-8859-2", ""},
      {"", french, "UTF-8", ""},
      {
        "<?xml version='1.0' encoding='iso-8859-1'?><meta charset=utf-8>",
        french,
        "UTF-8",
        "text/html"
      },
      {
        "<?xml version='1.0' encoding='utf-8'?><meta charset=big5>",
        french,
        "UTF-8",
        "application/xhtml+xml"
      },
      {"", french, "windows-1252", ""},
      {"", chinese, "GBK", ""},
      {"", japanese, "Shift_JIS", ""},
      {"", japanese, "ISO-2022-JP", ""},
      {"", russian, "windows-1251", ""},
    };
    for (String[] each : cases) {
      assertEquals(
          each[2] + " " + each[3], each[1], read(each[0] + each[1], each[2], each[3]).text());
    }
  }
}
