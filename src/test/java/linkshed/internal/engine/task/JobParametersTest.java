package linkshed.internal.engine.task;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertSame;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import linkshed.avro.Node;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.RecordSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.Test;

public class JobParametersTest {
  record Everything(
      String query, double[] shares, List<RecordSet<Node>> sets, NodeMapping mapping, Path absent) {
    public boolean isEmpty() {
      throw new AssertionError("a method is no component");
    }
  }

  @Test
  public void aRecordSurvivesTheJobsXmlFile() throws IOException {
    Path folder = new Path("hdfs://host:1/a b/100% #?+,[é]/${user.name}");
    double[] shares = {0.1 + 0.2, -0.0, Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY};
    String query = "${user.name} <&> \u0000\uffff 水";
    Configuration driver = new Configuration(false);
    JobParameters.write(
        driver,
        new Everything(
            query,
            shares,
            List.of(new RecordSet<>(driver, folder, "nodes", Node.class)),
            NodeMapping.to(Level.HOST),
            null));
    ByteArrayOutputStream xml = new ByteArrayOutputStream();
    driver.writeXml(xml);
    Configuration task = new Configuration(false);
    task.addResource(new ByteArrayInputStream(xml.toByteArray()));

    Everything read = (Everything) JobParameters.read(task);

    assertEquals(query, read.query);
    assertArrayEquals(shares, read.shares, 0);
    assertEquals(List.of(new RecordSet<>(task, folder, "nodes", Node.class)), read.sets);
    assertSame(task, read.sets.get(0).conf());
    assertEquals(Level.HOST, read.mapping.level());
    assertNull(read.absent);
  }
}
