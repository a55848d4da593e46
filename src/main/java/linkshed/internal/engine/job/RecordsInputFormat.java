package linkshed.internal.engine.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.mapreduce.AvroKeyInputFormat;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;

/** Reads named record sets. Unlike Hadoop's listing, it takes no character of a path for a glob. */
final class RecordsInputFormat<T> extends AvroKeyInputFormat<T> {
  private static final String COUNT = "linkshed.task.inputs";

  static void add(Configuration conf, Path folder, String name) {
    int index = conf.getInt(COUNT, 0);
    conf.set(COUNT + "." + index, new Path(folder, name).toString());
    conf.setInt(COUNT, index + 1);
  }

  static boolean isUsed(Configuration conf) {
    return conf.getInt(COUNT, 0) > 0;
  }

  @Override
  protected List<FileStatus> listStatus(JobContext job) throws IOException {
    Configuration conf = job.getConfiguration();
    List<FileStatus> files = new ArrayList<>();
    for (int i = 0; i < conf.getInt(COUNT, 0); i++) {
      Path set = new Path(conf.getRaw(COUNT + "." + i));
      files.addAll(
          new RecordSet<>(conf, set.getParent(), set.getName(), SpecificRecord.class).parts());
    }
    conf.setLong(JobProgress.INPUT_BYTES, files.stream().mapToLong(FileStatus::getLen).sum());
    return files;
  }
}
