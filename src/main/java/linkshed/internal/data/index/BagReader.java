package linkshed.internal.data.index;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.text.TermBag;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/** Unpacks what a {@link BagWriter} packed for one shard, and interns the stems in a table. */
final class BagReader {
  private final NameTable stems;
  private final int[] starts;
  private final byte[] dictionary;

  /** By a stem's number in the dictionary: its id in the table, or -1 until a bag has it. */
  private final int[] ids;

  BagReader(Directory shard, NameTable stems) throws IOException {
    this.stems = stems;
    try (IndexInput in = shard.openInput(BagWriter.DICTIONARY, IOContext.DEFAULT)) {
      ids = new int[in.readVInt()];
      starts = new int[ids.length + 1];
      for (int stem = 0; stem < ids.length; stem++) {
        starts[stem + 1] = starts[stem] + in.readVInt();
      }
      dictionary = new byte[starts[ids.length]];
      in.readBytes(dictionary, 0, dictionary.length);
    }
    Arrays.fill(ids, -1);
  }

  void unpack(ByteBuffer packed, TermBag bag) {
    bag.clear();
    for (VarintReader in = new VarintReader(packed); in.hasRemaining(); ) {
      int code = in.read();
      bag.add(code < 2 ? in.readInto(stems) : id(code / 2 - 1), code % 2 == 0 ? 1 : in.read());
    }
  }

  private int id(int stem) {
    if (ids[stem] < 0) {
      ids[stem] = stems.add(dictionary, starts[stem], starts[stem + 1] - starts[stem]);
    }
    return ids[stem];
  }
}
