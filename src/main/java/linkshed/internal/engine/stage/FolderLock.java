package linkshed.internal.engine.stage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.UsageException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Keeps a second run out of a folder. It lapses by itself when its holder dies. */
interface FolderLock extends Closeable {
  String FILE = "lock";

  /** Fails if the lock has been lost. Called before each commit. */
  default void confirm() throws IOException {}

  static FolderLock take(FileSystem fs, Path file, String folder) throws IOException {
    Optional<FolderLock> lock =
        fs.getScheme().equals("file")
            ? takeLocal(file)
            : LeaseLock.take(fs, file, LeaseLock.BEAT_MILLIS);
    return lock.orElseThrow(
        () ->
            new UsageException(
                folder + " is in use by another run; wait for it to end, or use another folder"));
  }

  /** The operating system's lock, which ends with the process. */
  private static Optional<FolderLock> takeLocal(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(
            Locations.toFile(file).toPath(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean taken;
    try {
      taken = channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      taken = false;
    }
    if (!taken) {
      channel.close();
      return Optional.empty();
    }
    return Optional.of(channel::close);
  }
}
