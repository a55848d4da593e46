package linkshed.internal.formats.input;

/** Why something in the input was left out or cut. */
public enum Loss {
  HIDDEN_FILES("hidden files"),
  UNKNOWN_FILES("files in no known format"),
  UNLIKELY_FILES("files that do not look like the rest of the input"),
  OTHER_MEMBERS("files in a tar that are no web archive"),
  OTHER_RECORDS("requests, metadata and other records without a page"),
  WET_TEXTS("WET texts, which have no links"),
  NOT_WEB("captures without an http(s) URL"),
  BAD_STATUS("responses with an error or another status than 200"),
  NOT_HTML("captures that are not HTML"),
  NOT_GET("answers to HEAD, POST and other methods than GET"),
  EMPTY_BODIES("captures with an empty body"),
  LARGE_HEADERS("captures whose HTTP header passes the size limit"),
  UNDECODABLE("bodies that could not be decoded"),
  CUT_BODIES("bodies kept in part, as they are incomplete"),
  LARGE_BODIES("bodies cut at the size limit"),
  LONG_LABELS("titles and anchors cut at the length limit"),
  RUBY_READINGS("ruby readings, left out so that words stay whole"),
  LONG_NAMES("URLs and names over the length limit"),
  OUTSIDE_PERIOD("captures and rows outside the period"),
  FILTERED_CAPTURES("captures on filtered hosts"),
  SUPERSEDED("captures replaced by a newer or more complete one"),
  STAND_INS("bot checks, \"not found\" pages and parked domains"),
  SUSPECT_CAPTURES("near-empty captures passed over for an earlier, fuller one"),
  WALL_REDIRECTS("redirects to a login, consent or parking page, not followed"),
  RETIRED_PAGES("redirects to a home page, passed over for an earlier capture"),
  STUB_PAGES("pages that only forward by script or link, read as redirects"),
  RENDERED_TEXTS("pages built by scripts, given the text that a browser saved"),
  SPARE_TEXTS("texts saved by a browser that no page needed"),
  ORPHAN_REVISITS("revisits without an original page"),
  BAD_REDIRECTS("redirects that loop or lead to no page"),
  NOFOLLOW("nofollow links"),
  NOT_PAGE_LINKS("links that are not http(s)"),
  FOREIGN_FRAMES("iframes from other sites"),
  REPLAY_LINKS("links that a replay service added"),
  WRAPPED_LINKS("links taken out of a redirector's or mail filter's wrapper"),
  HASHBANG_LINKS("links whose #! names a page of its own"),
  FRAGMENT_LINKS("links within a page"),
  FILTERED_LINKS("links from or to filtered hosts"),
  EXCESS_LINKS("links over the limit for a page"),
  HEADINGS("comment, title and header rows"),
  NOT_HYPERLINKS("rows that are not hyperlinks"),
  MISFIT_ROWS("rows that do not fit their file's columns"),
  UNREADABLE_DATES("links without a readable date, left out of the period"),
  UNDATED_LINKS("links that have no dates, kept whatever the period"),
  UNDATED_CAPTURES("captures without a readable date, left out of every period"),
  CAPPED_COUNTS("counts lowered to 2,147,483,647"),
  MANY_ATTRIBUTES("nodes and edges whose attributes were cut at the limit"),
  UNLISTED_NODES("nodes without links that a file only counts, in numbers past the limit"),
  TEXT_COUNTS("links whose weight or value is text throughout their file, counted as 1"),
  SHARED_LABELS("nodes that share a label, and so go by their id"),
  NO_COUNT("rows with a count of zero or less"),
  ROUNDED_COUNTS("counts rounded to a whole number"),
  NOT_UTF8("rows that are not UTF-8, read as windows-1252"),
  UNKNOWN_VERTICES("links with an id that no vertex has");

  private final String phrase;

  Loss(String phrase) {
    this.phrase = phrase;
  }

  public String phrase() {
    return phrase;
  }
}
