package linkshed.internal.engine.stage;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class LeaseLockTest {
  private static final long NEVER = Long.MAX_VALUE;

  @Rule public final TemporaryFolder temp = OddFolder.rule();
  private Path file;
  private FileSystem fs;

  @Before
  public void mount() throws IOException {
    Configuration conf = Tasks.conf();
    conf.set("fs.flaky.impl", FlakyFileSystem.class.getName());
    file = new Path("flaky://" + temp.getRoot() + "/_work/lock");
    fs = file.getFileSystem(conf);
    FlakyFileSystem.failOnceAfter(-1);
  }

  @Test
  public void aLeaseHoldsWhileItBeatsAndLapsesAfterwards() throws IOException {
    // A holder that never beats is as good as dead.
    FolderLock dead = LeaseLock.take(fs, file, NEVER).orElseThrow();
    try (FolderLock live = LeaseLock.take(fs, file, 5).orElseThrow()) {
      assertThrows(IOException.class, dead::confirm);
      dead.close();
      assertTrue(LeaseLock.take(fs, file, 500).isEmpty());
      live.confirm();
    }
    assertFalse(fs.exists(file));
  }

  @Test
  public void oneFailedWriteLosesNoLease() throws IOException {
    for (int good = 0; good < 3; good++) {
      FlakyFileSystem.failOnceAfter(good);
      try (LeaseLock lock = (LeaseLock) LeaseLock.take(fs, file, NEVER).orElseThrow()) {
        for (int beat = 0; beat < good; beat++) {
          lock.beat();
        }
        assertTrue(FlakyFileSystem.hasFailed());
        assertEquals(0, fs.getFileStatus(file).getLen());
        lock.confirm();
        lock.beat();
        assertTrue(fs.getFileStatus(file).getLen() > 0);
      }
      assertFalse(fs.exists(file));
    }
  }

  @Test
  public void aHolderWhoseWriteFailedStillYieldsToItsSuccessor() throws IOException {
    try (LeaseLock stalled = (LeaseLock) LeaseLock.take(fs, file, NEVER).orElseThrow()) {
      FlakyFileSystem.failOnceAfter(0);
      stalled.beat();
      try (LeaseLock next = (LeaseLock) LeaseLock.take(fs, file, 1).orElseThrow()) {
        synchronized (next) {
          stalled.beat();
          assertThrows(IOException.class, stalled::confirm);
          next.confirm();
        }
      }
    }
  }
}
