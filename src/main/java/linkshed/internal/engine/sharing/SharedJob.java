package linkshed.internal.engine.sharing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.LocalRunner;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.job.Renames;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.task.JobParameters;
import linkshed.internal.records.MemberJob;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.util.ReflectionUtils;

/** The Hadoop job that runs the tasks of several member jobs, and hands each member its output. */
final class SharedJob {
  record Parameters(RecordSet<MemberJob> members) {}

  /** A job that is ready to be submitted, with its input split as Hadoop would. */
  record Member(Job job, List<ByteBuffer> splits) {
    static Member of(Job job) throws IOException, InterruptedException, ClassNotFoundException {
      Configuration conf = job.getConfiguration();
      if (conf.get(MRJobConfig.KEY_COMPARATOR) != null) {
        throw new IllegalArgumentException(
            job.getJobName() + " must sort in its keys' own order to be shared");
      }
      List<InputSplit> splits =
          new ArrayList<>(
              ReflectionUtils.newInstance(job.getInputFormatClass(), conf).getSplits(job));
      List<ByteBuffer> packed = new ArrayList<>();
      for (InputSplit split : splits) {
        DataOutputBuffer out = new DataOutputBuffer();
        out.writeUTF(split.getClass().getName());
        ((Writable) split).write(out);
        packed.add(ByteBuffer.wrap(out.getData(), 0, out.getLength()));
      }
      conf.setInt(MRJobConfig.NUM_MAPS, packed.size());
      return new Member(job, packed);
    }
  }

  private SharedJob() {}

  static void run(
      Configuration conf, String name, Path scratch, Terminal terminal, List<Member> members)
      throws IOException {
    // A killed driver's job may still be reading its own list of members.
    Path folder = new Path(scratch, UUID.randomUUID().toString());
    Path outputs = new Path(folder, "outputs");
    int maps = members.stream().mapToInt(member -> member.splits.size()).sum();
    int reducers = members.stream().mapToInt(member -> member.job.getNumReduceTasks()).sum();
    // Here a task costs more than a small member's work, and more tasks are no more parallel.
    int most = LocalRunner.isLocal(conf) ? 2 * LocalRunner.slots() : Integer.MAX_VALUE;
    String step = members.get(0).job.getJobName();
    RecordSet<MemberJob> list = new RecordSet<>(conf, folder, "members", MemberJob.class);
    JobPlan<Parameters> plan =
        new JobPlan<>(
                conf,
                name + "/" + step.substring(step.indexOf('/') + 1),
                new Parameters(list),
                outputs,
                () -> terminal)
            .tasks(Math.max(1, Math.min(maps, most)))
            .configure(job -> job.setMapperClass(SharedMapper.class))
            .work(maps + reducers, "tasks");
    if (reducers > 0) {
      plan.configure(
          job -> {
            job.setReducerClass(SharedReducer.class);
            job.setNumReduceTasks(Math.min(reducers, most));
            SharedKeys.install(job, members.stream().map(Member::job).toList());
          });
    }
    List<MemberJob> records = new ArrayList<>();
    plan.configure(job -> members.forEach(member -> records.add(admit(member, job))));
    list.write(records);
    plan.run();
    FileSystem fs = folder.getFileSystem(conf);
    for (int member = 0; member < members.size(); member++) {
      Path output = output(outputs, member);
      if (fs.exists(output)) {
        Renames.rename(fs, output, FileOutputFormat.getOutputPath(members.get(member).job));
      }
    }
    fs.delete(folder, true);
  }

  /** In a task. */
  static List<MemberJob> members(Configuration conf) throws IOException {
    return JobParameters.read(conf, Parameters.class).members().readAll();
  }

  static Path output(Path shared, int member) {
    return new Path(shared, "member-" + member);
  }

  private static MemberJob admit(Member member, Job shared) {
    shared.getCredentials().mergeAll(member.job.getCredentials());
    Map<String, String> own = new HashMap<>();
    member.job.getConfiguration().forEach(setting -> own.put(setting.getKey(), setting.getValue()));
    List<String> unset = new ArrayList<>();
    for (Map.Entry<String, String> setting : shared.getConfiguration()) {
      if (!own.remove(setting.getKey(), setting.getValue()) && !own.containsKey(setting.getKey())) {
        unset.add(setting.getKey());
      }
    }
    return new MemberJob(own, unset, member.splits, member.job.getNumReduceTasks());
  }
}
