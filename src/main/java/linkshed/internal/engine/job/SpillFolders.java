package linkshed.internal.engine.job;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.UsageException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.MRConfig;

/**
 * Tells the local runner where to keep its shuffle, under names that it can use.
 *
 * <p>Hadoop reads the setting as a comma-separated list, and its SpillRecord opens a file by the
 * escaped form of its name, so that a space fails every job with a reducer. A folder with such a
 * name is reached through a symbolic link with a plain one, which lasts until this is closed.
 */
public final class SpillFolders implements Closeable {
  private static final String STAGING = "mapreduce.jobtracker.staging.root.dir";

  private final List<File> links = new ArrayList<>();

  private SpillFolders() {}

  /**
   * Changes the settings, unless they are for a cluster. If the folder is local and the user has
   * named no other, the shuffle goes there: on the disk of the results, and cleaned up with them.
   */
  public static SpillFolders in(Configuration conf, Path folder) throws IOException {
    SpillFolders spill = new SpillFolders();
    if (LocalRunner.isLocal(conf)) {
      spill.configure(conf, folder);
    }
    return spill;
  }

  private void configure(Configuration conf, Path preferred) throws IOException {
    if (Locations.isLocal(preferred) && LocalRunner.isDefault(conf, MRConfig.LOCAL_DIR)) {
      // What a killed run has left may be large.
      FileUtil.fullyDelete(Locations.toFile(preferred));
      File plain = plainName(Locations.toFile(preferred));
      LocalRunner.prefer(conf, MRConfig.LOCAL_DIR, new File(plain, "local"));
      LocalRunner.prefer(conf, STAGING, new File(plain, "staging"));
    }
    List<String> folders = new ArrayList<>();
    for (String folder : conf.getTrimmedStrings(MRConfig.LOCAL_DIR)) {
      folders.add(plainName(Locations.toFile(Locations.parse(folder)).getAbsoluteFile()).getPath());
    }
    conf.setStrings(MRConfig.LOCAL_DIR, folders.toArray(String[]::new));
  }

  private File plainName(File folder) throws IOException {
    if (isPlain(folder)) {
      return folder;
    }
    for (String parent : List.of(System.getProperty("java.io.tmpdir"), "/tmp", "/var/tmp")) {
      File link = new File(parent, "linkshed-spill-" + UUID.randomUUID()).getAbsoluteFile();
      if (isPlain(link) && new File(parent).canWrite()) {
        Files.createSymbolicLink(link.toPath(), Files.createDirectories(folder.toPath()));
        links.add(link);
        return link;
      }
    }
    throw new UsageException(
        "Hadoop cannot keep its temporary files in "
            + folder
            + " under that name; give it a folder with a plain name, as in -D "
            + MRConfig.LOCAL_DIR
            + "=/data/tmp");
  }

  private static boolean isPlain(File folder) {
    return Locations.needsNoEscapes(folder) && !folder.getPath().contains(",");
  }

  @Override
  public void close() throws IOException {
    for (File link : links) {
      Files.deleteIfExists(link.toPath());
    }
  }
}
