package linkshed.internal.formats.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import linkshed.internal.engine.settings.Option;
import org.jspecify.annotations.Nullable;

/** A text file's bytes, decompressed, and transcoded to UTF-8 if its charset is known. */
public final class TextInput implements Closeable {
  public static final Option<Charset> ENCODING =
      Option.of(
          "encoding",
          "NAME",
          null,
          "a character set, such as windows-1250 or GBK",
          Charset::forName,
          "The character set of edge lists and graph files that do not declare one");

  private final @Nullable CompressedRuns runs;
  private final ByteWindow text;
  private final boolean direct;

  /** The character set is for a file without a byte-order mark. */
  public TextInput(ByteWindow file, Charset unmarked) throws IOException {
    Optional<Compression> compression = Compression.of(file);
    ByteWindow bytes = file;
    if (compression.isPresent()) {
      runs = new CompressedRuns(file, compression.get(), (head, start, end) -> false);
      runs.nextRun(1);
      bytes = new ByteWindow(runs);
    } else {
      runs = null;
    }
    int length = bytes.fillUpTo(1024);
    TextEncoding encoding =
        TextEncoding.of(Arrays.copyOfRange(bytes.bytes(), bytes.at(), bytes.at() + length), length);
    bytes.advance(encoding.bomLength());
    Charset charset = encoding.isWide() || encoding.bomLength() > 0 ? encoding.charset() : unmarked;
    text = charset.equals(UTF_8) ? bytes : new ByteWindow(new Transcoder(bytes, charset));
    direct = runs == null && charset.equals(UTF_8);
  }

  /** Its cursor starts after the byte-order mark. */
  public ByteWindow text() {
    return text;
  }

  /** Decodes up to so many bytes, without moving the cursor. */
  public String peek(int most) throws IOException {
    int length = text.fillUpTo(most);
    return TextEncoding.lenient(text.bytes(), text.at(), text.at() + length);
  }

  /** Whether positions in the text are offsets in the file. */
  public boolean isDirect() {
    return direct;
  }

  /** Whether the text, now at its end, stopped at a fault in its compression. */
  public boolean isCutShort() {
    return runs != null && runs.fault() != CompressedRuns.Fault.NONE;
  }

  /** Whether unreadable bytes follow the end of the compressed text. */
  public boolean hasRemainder() throws IOException {
    return runs != null && (runs.nextRun(Long.MAX_VALUE) || runs.junkOffset() >= 0);
  }

  @Override
  public void close() {
    if (runs != null) {
      runs.close();
    }
  }

  private static final class Transcoder extends StreamSource {
    private final Reader reader;

    Transcoder(ByteWindow bytes, Charset charset) {
      reader = new InputStreamReader(bytes.stream(), charset);
    }

    @Override
    protected int readNext(byte[] into, int start, int length) throws IOException {
      char[] chars = new char[length / 4];
      int read = reader.read(chars, 0, chars.length - 1);
      if (read < 0) {
        return -1;
      }
      if (Character.isHighSurrogate(chars[read - 1])) {
        chars[read++] = (char) reader.read();
      }
      byte[] utf8 = new String(chars, 0, read).getBytes(UTF_8);
      System.arraycopy(utf8, 0, into, start, utf8.length);
      return utf8.length;
    }

    @Override
    protected void rewind() {
      throw new UnsupportedOperationException("decoded text is read once");
    }
  }
}
