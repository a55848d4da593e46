package linkshed.cluster;

import java.io.IOException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;

/** Fails each job's first map and first reduce attempt, after they have done all their work. */
public final class FirstAttemptsFail extends PathOutputCommitterFactory {
  @Override
  public PathOutputCommitter createOutputCommitter(Path output, TaskAttemptContext context)
      throws IOException {
    return new Committer(output, context);
  }

  static final class Committer extends FileOutputCommitter {
    Committer(Path output, TaskAttemptContext context) throws IOException {
      super(output, context);
    }

    @Override
    public boolean needsTaskCommit(TaskAttemptContext context) throws IOException {
      TaskAttemptID attempt = context.getTaskAttemptID();
      if (attempt.getId() == 0 && attempt.getTaskID().getId() == 0) {
        FileSystem.get(context.getConfiguration()).createNewFile(new Path("/failed/" + attempt));
        throw new IOException("injected failure");
      }
      return super.needsTaskCommit(context);
    }
  }
}
