package linkshed.internal.pipeline.ingest.files;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import linkshed.internal.engine.job.JobSecrets;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.http.WebAddress;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Where an input file is, and what is known of it.
 *
 * @param id its qualified path, or its address without secrets
 * @param mirrors the addresses of a file on the web, to be tried in turn; none for any other file
 * @param checksum as a listing gives it; may be empty
 * @param size -1 until the file has been looked at
 * @param version differs once the file has changed; empty until it has been looked at
 */
public record InputLocation(
    String id, List<WebAddress> mirrors, int retries, String checksum, long size, String version) {
  /** The version of a file whose server does not say when it changes. */
  public static final String UNVERSIONED = "?";

  /** Parts an id from its sealed details. No path holds it. */
  private static final char SEAL = '\0';

  private static final ObjectMapper JSON =
      JsonMapper.builder().visibility(PropertyAccessor.IS_GETTER, Visibility.NONE).build();

  public static InputLocation of(FileStatus file) {
    return new InputLocation(
        file.getPath().toString(),
        List.of(),
        0,
        "",
        file.getLen(),
        Long.toString(file.getModificationTime()));
  }

  /** For a qualified path. */
  public static InputLocation unseen(Path file) {
    return new InputLocation(file.toString(), List.of(), 0, "", -1, "");
  }

  public boolean isOnWeb() {
    return !mirrors.isEmpty();
  }

  public boolean isLocal() {
    return id.startsWith("file:");
  }

  /** For a file on the web, only its names. */
  public Path path() {
    return isOnWeb()
        ? new Path(null, null, "/" + mirrors.get(0).host() + mirrors.get(0).path())
        : new Path(id);
  }

  InputLocation named(String newId) {
    return new InputLocation(newId, mirrors, retries, checksum, size, version);
  }

  InputLocation seen(long newSize, String newVersion) {
    return new InputLocation(id, mirrors, retries, checksum, newSize, newVersion);
  }

  /** This file with its size and version. */
  InputLocation lookedAt(Configuration conf) throws IOException {
    if (!isOnWeb()) {
      return of(status(conf));
    }
    try (OpenInput file = new OpenInput(conf, this, () -> {})) {
      return file.location();
    }
  }

  FileStatus status(Configuration conf) throws IOException {
    try {
      return path().getFileSystem(conf).getFileStatus(path());
    } catch (FileNotFoundException e) {
      throw new UsageException(
          Locations.shown(path())
              + ": no such file; check the path, and --input-base if a list names it",
          e);
    }
  }

  /** The text from which a task gets this back. It shows no secret. */
  public String locator() throws IOException {
    return isOnWeb() ? id + SEAL + JobSecrets.seal(JSON.writeValueAsBytes(this)) : id;
  }

  public static InputLocation ofLocator(String locator) throws IOException {
    return isSealed(locator)
        ? JSON.readValue(
            JobSecrets.unseal(locator.substring(locator.indexOf(SEAL) + 1)), InputLocation.class)
        : unseen(new Path(locator));
  }

  /** Whether a locator is that of a file on the web. */
  public static boolean isSealed(String locator) {
    return locator.indexOf(SEAL) >= 0;
  }
}
