package linkshed.internal.engine.job;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.Random;
import linkshed.avro.Node;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class FileBlockCacheTest {
  private static final int RECORDS = 20_000;

  @Rule public final TemporaryFolder temp = OddFolder.rule();

  /** Counts the reads that do not go on from the one before. */
  public static final class CountingFileSystem extends SchemeFileSystem {
    static int farReads;

    public CountingFileSystem() {
      super("counting");
    }

    @Override
    public FSDataInputStream open(Path file, int bufferSize) throws IOException {
      return new FSDataInputStream(super.open(file, bufferSize).getWrappedStream()) {
        @Override
        public void seek(long position) throws IOException {
          farReads++;
          super.seek(position);
        }

        @Override
        public void readFully(long position, byte[] into) throws IOException {
          farReads++;
          super.readFully(position, into);
        }
      };
    }
  }

  @Test
  public void randomRecordsCostAReadAPageAndSurviveEviction() throws IOException {
    Configuration conf = Tasks.conf();
    conf.set("fs.counting.impl", CountingFileSystem.class.getName());
    Path file = new Path("counting://" + temp.getRoot() + "/nodes.avro");
    long[] offsets = new long[RECORDS];
    try (DataFileWriter<SpecificRecord> writer = RecordModel.newWriter(Node.getClassSchema())) {
      writer.create(Node.getClassSchema(), file.getFileSystem(conf).create(file));
      for (int id = 0; id < RECORDS; id++) {
        offsets[id] = writer.sync();
        writer.append(new Node(id, "http://page.example/" + id));
      }
    }
    try (RecordFile<Node> plain = new RecordFile<>(conf, file, Node.class)) {
      assertTrue(farReads(plain, offsets) >= 1000);
    }
    try (FileBlockCache roomy = new FileBlockCache(conf);
        FileBlockCache tight = new FileBlockCache(conf, 1)) {
      assertTrue(farReads(roomy.open(file, Node.class), offsets) <= 4);
      assertTrue(farReads(tight.open(file, Node.class), offsets) > 4);
    }
  }

  private static int farReads(RecordFile<Node> nodes, long[] offsets) throws IOException {
    CountingFileSystem.farReads = 0;
    for (int id : new Random(1).ints(1000, 0, RECORDS).toArray()) {
      assertEquals(new Node(id, "http://page.example/" + id), nodes.at(offsets[id]));
    }
    return CountingFileSystem.farReads;
  }
}
