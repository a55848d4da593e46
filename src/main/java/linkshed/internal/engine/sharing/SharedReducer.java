package linkshed.internal.engine.sharing;

import java.io.IOException;
import java.util.List;
import linkshed.internal.engine.task.ProgressCounter;
import linkshed.internal.engine.task.StoppedException;
import linkshed.internal.records.MemberJob;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.util.Progress;

/**
 * Runs its round-robin share of the member jobs' reduce tasks, one after another, even those that
 * get no input.
 */
final class SharedReducer
    extends Reducer<BytesWritable, BytesWritable, NullWritable, NullWritable> {
  @Override
  public void run(Context context) throws IOException, InterruptedException {
    List<MemberJob> members = SharedJob.members(context.getConfiguration());
    Input input = new Input(context);
    int place = 0;
    for (int member = 0; member < members.size(); member++) {
      for (int number = 0; number < members.get(member).getReducers(); number++, place++) {
        if (place % context.getNumReduceTasks() == context.getTaskAttemptID().getTaskID().getId()) {
          input.turnTo(place);
          try {
            MemberTask.of(context, member, members.get(member), number).reduce(input);
          } catch (ClassNotFoundException e) {
            throw new IOException(e);
          }
          ProgressCounter.done(context, 1);
        }
      }
    }
  }

  /** The shared task's records, as far as they belong to one member's reducer. */
  private static final class Input implements RawKeyValueIterator {
    private final Context shared;
    private final DataInputBuffer key = new DataInputBuffer();
    private final DataInputBuffer value = new DataInputBuffer();
    private int reducer = -1;
    private boolean more = true;

    /** Whether the shared task's current record has been handed out. */
    private boolean taken = true;

    Input(Context shared) {
      this.shared = shared;
    }

    /** Passes over whatever the reducer before has left unread. */
    void turnTo(int next) throws IOException {
      for (boolean left = true; left; ) {
        left = next();
      }
      reducer = next;
    }

    @Override
    public boolean next() throws IOException {
      try {
        more = more && (!taken || shared.nextKeyValue());
        taken = more && SharedKeys.reducer(shared.getCurrentKey()) == reducer;
        if (taken) {
          BytesWritable bytes = shared.getCurrentKey();
          key.reset(bytes.getBytes(), SharedKeys.HEAD, bytes.getLength() - SharedKeys.HEAD);
          value.reset(shared.getCurrentValue().getBytes(), shared.getCurrentValue().getLength());
        }
        return taken;
      } catch (InterruptedException e) {
        throw StoppedException.after(e);
      }
    }

    @Override
    public DataInputBuffer getKey() {
      return key;
    }

    @Override
    public DataInputBuffer getValue() {
      return value;
    }

    @Override
    public Progress getProgress() {
      return new Progress();
    }

    @Override
    public void close() {}
  }
}
