package linkshed.internal.engine.job;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskCompletionEvent;
import org.apache.hadoop.mapreduce.TaskID;
import org.apache.hadoop.mapreduce.TaskType;
import org.junit.Test;

public class ClusterSettingsTest {
  private static final String MEMORY = "mapreduce.map.memory.mb";
  private static final String OPTIONS = "mapreduce.map.java.opts";
  private static final String SITE = "mapred-site.xml";
  private static final String USER = "from command line";
  private static final JobID JOB = JobID.forName("job_1_0007");

  @Test
  public void theUsersContainerSizeOverridesTheSitesHeapButNotTheirOwn() {
    assertEquals("-Xmx3276m -Da=b", mapOptions(OPTIONS, SITE, USER));
    assertEquals("-Xmx3276m -Da=b", mapOptions("mapred.child.java.opts", SITE, USER));
    assertEquals("-Xmx1g -Da=b", mapOptions(OPTIONS, USER, USER));
    assertEquals("-Xmx1g -Da=b", mapOptions(OPTIONS, SITE, SITE));
  }

  /** The options that Hadoop gives a mapper's JVM. */
  private static String mapOptions(String key, String optionsSource, String memorySource) {
    JobConf conf = new JobConf(false);
    conf.setBoolean("mapreduce.jvm.add-opens-as-default", false);
    conf.set(key, "-Xmx1g -Da=b", optionsSource);
    conf.set(MEMORY, "4096", memorySource);
    ClusterSettings.fitHeaps(conf);
    return conf.getTaskJavaOpts(TaskType.MAP).replaceAll(".* -Xmx", "-Xmx").strip();
  }

  @Test
  public void aKilledSiblingDoesNotHideTheTaskThatFailed() {
    List<TaskCompletionEvent> events =
        List.of(
            event(1, 0, TaskCompletionEvent.Status.FAILED),
            event(1, 1, TaskCompletionEvent.Status.TIPFAILED),
            event(2, 0, TaskCompletionEvent.Status.FAILED),
            event(3, 0, TaskCompletionEvent.Status.KILLED));
    assertEquals(Optional.of(events.get(1).getTaskAttemptId()), ClusterFailure.culprit(events));
    assertEquals(Optional.empty(), ClusterFailure.culprit(events.subList(3, 4)));
  }

  private static TaskCompletionEvent event(
      int task, int attempt, TaskCompletionEvent.Status status) {
    return new TaskCompletionEvent(
        0, new TaskAttemptID(new TaskID(JOB, TaskType.MAP, task), attempt), task, true, status, "");
  }

  @Test
  public void aFailureComesWithItsRemedy() {
    Map.of(
            "Error: Java heap space", "mapreduce.map.memory.mb",
            "Container is running 9B beyond the 'PHYSICAL' memory limit.",
                "mapreduce.map.memory.mb",
            "\nError: java.lang.UnsupportedClassVersionError: linkshed/X", "mapreduce.map.env",
            "", "yarn logs -applicationId application_1_0007")
        .forEach(
            (diagnostics, remedy) ->
                assertTrue(
                    diagnostics,
                    ClusterFailure.explain("job", JOB, diagnostics).getMessage().contains(remedy)));
  }
}
