package linkshed.internal.pipeline.ingest.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.StreamSupport;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.bytes.Compression;
import linkshed.internal.formats.bytes.TextEncoding;
import linkshed.internal.formats.http.ExpectedChecksum;
import linkshed.internal.formats.http.HttpLogins;
import linkshed.internal.formats.http.WebAddress;
import linkshed.internal.formats.http.WebPage;
import linkshed.internal.formats.lists.ListFile;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code --input-list}: lines such as those of Common Crawl's {@code warc.paths.gz}, or the
 * pages of a WASAPI listing. It looks at none of the files.
 */
final class InputListReader {
  private static final int MAX_BYTES = 512 << 20;

  /** WASAPI also lists indexes and named entities, which hold no links. */
  private static final Set<String> OTHER_TYPES = Set.of("cdx", "cdxj", "wane", "lga");

  private final Configuration conf;
  private final Inputs inputs;
  private final HttpLogins logins;
  private final String shown;

  /** Null for a list that is no page on the web. */
  private @Nullable WebAddress page;

  InputListReader(Configuration conf, Inputs inputs, HttpLogins logins) {
    this.conf = conf;
    this.inputs = inputs;
    this.logins = logins;
    shown = Inputs.shown(inputs.list());
    page = WebAddress.isOne(inputs.list()) ? logins.typed(WebAddress.parse(inputs.list())) : null;
  }

  List<InputFiles.Entry> read() throws IOException {
    String text = text();
    List<InputFiles.Entry> files = text.stripLeading().startsWith("{") ? wasapi(text) : lines(text);
    if (files.isEmpty()) {
      throw new UsageException(
          shown
              + " lists no files; check it"
              + (page == null ? "" : ", and the login, as WASAPI lists nothing without one"));
    }
    return files;
  }

  private String text() throws IOException {
    Path path = page == null ? Locations.parse(inputs.list()) : null;
    if (path != null && !path.getFileSystem(conf).exists(path)) {
      throw new UsageException(shown + ": no such file; check the path given to --input-list");
    }
    try (InputStream raw =
        path != null
            ? path.getFileSystem(conf).open(path)
            : new ByteArrayInputStream(
                WebPage.fetch(Objects.requireNonNull(page), inputs.retries(), MAX_BYTES))) {
      byte[] bytes = raw.readNBytes(MAX_BYTES);
      if (Compression.GZIP.isAt(bytes, 0, bytes.length)) {
        bytes = new GZIPInputStream(new ByteArrayInputStream(bytes)).readNBytes(MAX_BYTES);
      }
      String text = TextEncoding.of(bytes, bytes.length).decode(bytes, bytes.length);
      if (bytes.length == MAX_BYTES
          || TextEncoding.isBinary(text)
          || text.startsWith("WARC/")
          || text.stripLeading().startsWith("<")) {
        throw new UsageException(
            shown
                + " is no list of files; give --input-list a text with one file on each line, or a WASAPI address");
      }
      return text;
    } catch (ZipException | EOFException e) {
      throw new UsageException(shown + " is cut off or corrupt; download it again", e);
    }
  }

  private List<InputFiles.Entry> lines(String text) throws IOException {
    List<InputFiles.Entry> files = new ArrayList<>();
    WebAddress webBase =
        WebAddress.isOne(inputs.base()) ? logins.typed(WebAddress.parse(inputs.base())) : null;
    for (String name : ListFile.names(text)) {
      if (WebAddress.isOne(name) || (page != null && inputs.base().isEmpty())) {
        files.add(entry(inputs.onWeb(address(name))));
      } else if (webBase != null) {
        files.add(entry(inputs.onWeb(webBase.child(name))));
      } else {
        // A list from a server may name nothing outside the base.
        if (page != null && ("/" + name + "/").contains("/../")) {
          throw new UsageException(
              shown
                  + " names '"
                  + name
                  + "', which is not below --input-base; download the list, and check it");
        }
        boolean isAbsolute = page == null && Locations.hasScheme(Locations.parse(name));
        Path path =
            Locations.parse(
                inputs.base().isEmpty() || isAbsolute
                    ? name
                    : inputs.base().replaceFirst("/?$", "/") + name);
        files.add(
            new InputFiles.Entry(
                InputLocation.unseen(path.getFileSystem(conf).makeQualified(path)),
                path.toString(),
                true));
      }
    }
    return files;
  }

  private WebAddress address(String reference) {
    return page == null
        ? logins.typed(WebAddress.parse(reference))
        : logins.listed(page, reference);
  }

  private static InputFiles.Entry entry(InputLocation file) {
    return new InputFiles.Entry(file, file.id(), true);
  }

  private List<InputFiles.Entry> wasapi(String first) throws IOException {
    List<InputFiles.Entry> files = new ArrayList<>();
    Set<String> visited = new HashSet<>();
    JsonNode listing = parse(first);
    long promised =
        listing.path("previous").asText("").isEmpty() ? listing.path("count").asLong() : 0;
    long listed = 0;
    while (true) {
      for (JsonNode file : listing.path("files")) {
        listed++;
        if (!OTHER_TYPES.contains(file.path("filetype").asText().toLowerCase(Locale.ROOT))) {
          files.add(entry(location(file)));
        }
      }
      String next = listing.path("next").asText("");
      if (next.isEmpty()) {
        break;
      } else if (!visited.add(next)) {
        throw new UsageException(shown + ": its pages lead round in a circle; tell its archive");
      }
      page = address(next);
      listing = parse(text());
    }
    if (listed < promised) {
      throw new UsageException(
          shown
              + " counts "
              + Terminal.count(promised, "file")
              + ", and its pages list "
              + Terminal.count(listed)
              + "; repeat the command");
    }
    return files;
  }

  private JsonNode parse(String text) {
    JsonNode listing;
    try {
      listing = new ObjectMapper().readTree(text);
    } catch (JsonProcessingException e) {
      // Its message would quote the text, which may hold signatures.
      listing = MissingNode.getInstance();
    }
    if (!listing.path("files").isArray()) {
      throw new UsageException(
          shown
              + " is no WASAPI listing, as it has no list of 'files'; give the address that ends in /webdata");
    }
    return listing;
  }

  private InputLocation location(JsonNode file) {
    List<WebAddress> mirrors =
        StreamSupport.stream(file.path("locations").spliterator(), false)
            .map(JsonNode::asText)
            .filter(WebAddress::isOne)
            .map(this::address)
            .toList();
    if (mirrors.isEmpty()) {
      throw new UsageException(
          shown
              + " has no http location for '"
              + file.path("filename").asText()
              + "'; download that file, and give it as an input");
    }
    String checksum =
        ExpectedChecksum.strongestIn(file.path("checksums") + " " + file.path("checksum"));
    long size = checksum.isEmpty() ? -1 : file.path("size").asLong(-1);
    return new InputLocation(
        mirrors.get(0).shown(),
        mirrors,
        inputs.retries(),
        checksum,
        size,
        size < 0 ? "" : checksum);
  }
}
