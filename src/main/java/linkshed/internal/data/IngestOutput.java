package linkshed.internal.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkshed.avro.InputAccount;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameAlias;
import linkshed.avro.NodeAttributes;
import linkshed.avro.Page;
import linkshed.avro.PageLanguage;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.stage.Fact;
import linkshed.internal.engine.stage.Facts;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.StageResult;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.formats.urls.UrlVariants;
import linkshed.internal.records.CapturedUrl;
import org.apache.hadoop.fs.Path;

/** The crawl as it was read: one page for each URL, and all links by name. */
public record IngestOutput(StageResult result) {
  public static final OutputType<IngestOutput> TYPE =
      new OutputType<>("ingest", "ingest", (result, earlier) -> new IngestOutput(result));

  public static final String PAGES = StoredPages.PAGES;
  public static final String LINKS = "links";
  public static final String CAPTURES = "captures";
  public static final String ALIASES = "aliases";
  public static final String ATTRIBUTES = "attributes";
  public static final String ACCOUNTS = "accounts";
  public static final String PLATFORMS = "platforms.txt";

  /** The values of --input-list and --input-base. The base may be empty. */
  public record InputList(String list, String base) {}

  public static final Fact<List<String>> INPUTS = Fact.texts("inputs");

  /** More than one only if files were added. */
  public static final Fact<List<InputList>> INPUT_LISTS =
      Fact.list(
          "input_lists",
          list -> Json.object().put("list", list.list()).put("base", list.base()),
          json -> new InputList(json.path("list").asText(), json.path("base").asText()));

  /** Changes whenever a file of a long list is found to have changed. */
  public static final Fact<String> LIST_VERSION = Fact.text("list_version");

  /** The fingerprints of the collections that this one was made from by adding files. */
  public static final Fact<List<String>> GROWN_FROM = Fact.texts("grown_from");

  /** The days of the oldest and the newest page. Formats 1 and 2 lack them. */
  public static final Fact<String> FIRST_CAPTURE = Fact.text("first_capture");

  public static final Fact<String> LAST_CAPTURE = Fact.text("last_capture");
  public static final Fact<Long> FILES = Fact.count("files");
  public static final Fact<Long> RECORDS = Fact.count("records");
  public static final Fact<Long> HTML_RESPONSES = Fact.count("html_responses");
  public static final Fact<Long> DAMAGED_RECORDS = Fact.count("damaged_records");
  public static final Fact<Long> PAGE_COUNT = Fact.count("pages");
  public static final Fact<Long> LINK_COUNT = Fact.count("links");
  public static final Fact<Long> MERGED_SPELLINGS = Fact.count("merged_spellings");
  public static final Fact<Long> FURNITURE_LINKS = Fact.count("furniture_links");
  public static final Fact<Long> GENERATED_LINKS = Fact.count("generated_links");
  public static final Fact<Map<String, Long>> DROPPED = Fact.counts("dropped");
  public static final Fact<List<String>> DAMAGE = Fact.texts("damage");

  /** Says what has become of a folder's collection, if that is no longer the present one. */
  public static Optional<String> changeSince(OutputFolder folder) throws IOException {
    Optional<OutputFolder> successor = folder.successor(TYPE);
    if (successor.isEmpty()) {
      return Optional.empty();
    }
    StageResult then = folder.result(TYPE);
    Optional<Facts> grown =
        successor
            .get()
            .factsOf(TYPE)
            .filter(now -> now.get(GROWN_FROM).contains(then.fingerprint()));
    return Optional.of(
        "the collection in "
            + successor.get().shown()
            + grown
                .map(
                    now ->
                        " has grown since this answer, from "
                            + Terminal.count(then.facts().get(FILES))
                            + " to "
                            + Terminal.count(now.get(FILES), "file"))
                .orElse(" has been replaced since this answer")
            + "; ask again for an answer from the present one");
  }

  /** Empty where the input had only links. */
  public RecordSet<Page> pages() {
    return result.set(PAGES, Page.class);
  }

  public StoredPages pages(Furniture furniture) {
    return new StoredPages(pages(), furniture);
  }

  /** The node behind each captured URL, and behind the {@link UrlVariants#key} of each. */
  public RecordSet<NameAlias> aliases() {
    return result.set(ALIASES, NameAlias.class);
  }

  /**
   * Empty unless a graph file was read. A node that a period left without links may be among them.
   */
  public RecordSet<NodeAttributes> attributes() {
    return result.set(ATTRIBUTES, NodeAttributes.class);
  }

  /**
   * The URLs of {@link #pages}, which in a folder of format 1 must be read from the pages
   * themselves.
   */
  public RecordSet<CapturedUrl> captures() throws IOException {
    RecordSet<CapturedUrl> captures = result.set(CAPTURES, CapturedUrl.class);
    return captures.isEmpty() ? result.set(PAGES, CapturedUrl.class) : captures;
  }

  public RecordSet<LinkBatch> links() {
    return result.set(LINKS, LinkBatch.class);
  }

  /** The rules that the crawl was read by, the user's among them. Its sites go by the same. */
  public Platforms platforms() throws IOException {
    Path file = new Path(result.folder(), PLATFORMS);
    try (InputStream in = file.getFileSystem(result.conf()).open(file)) {
      return Platforms.of(new String(in.readAllBytes(), UTF_8));
    } catch (FileNotFoundException earlierRelease) {
      return Platforms.earliest();
    }
  }

  public long pageCount() {
    return result.facts().get(PAGE_COUNT);
  }

  /** Whether any links came without a page, as those of an edge list do. */
  public boolean hasBareLinks() throws IOException {
    return result.set(ACCOUNTS, InputAccount.class).readAll().stream()
        .anyMatch(file -> file.getLinks() > 0 && file.getPages() == 0);
  }

  /** Whether a page's spellings were made one node. */
  public boolean mergesSpellings() {
    String choice = result.settings().getOrDefault("aliases", "keep");
    return choice.equals("merge") || (choice.equals("auto") && pageCount() > 0);
  }

  /** False for the pages of formats 1 and 2. */
  public boolean hasLanguages() throws IOException {
    return !result.set(StoredPages.LANGUAGES, PageLanguage.class).isEmpty();
  }

  public boolean hasFurniture() {
    return result.facts().get(FURNITURE_LINKS) + result.facts().get(GENERATED_LINKS) > 0;
  }

  /** With repeats and self-links. */
  public long linkCount() {
    return result.facts().get(LINK_COUNT);
  }

  /** The inputs as the user typed them. */
  public List<String> operands() {
    return result.facts().get(INPUTS);
  }
}
