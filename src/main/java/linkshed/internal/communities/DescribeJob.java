package linkshed.internal.communities;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linkshed.avro.Community;
import linkshed.avro.CommunityTotals;
import linkshed.avro.Group;
import linkshed.avro.Member;
import linkshed.internal.job.JobOutput;
import linkshed.internal.job.Records;
import linkshed.internal.math.community.Cover;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.store.StoredAdjacency;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/** Turns any method's groups into named and measured communities, in one task. */
final class DescribeJob {
  static final String COMMUNITIES = "communities";
  static final String GROUPS_FOLDER = "linkshed.task.groups";
  static final String NAMED = "linkshed.task.named";
  static final String MIN_SIZE = "linkshed.task.min-size";
  private static final String TOTALS = "totals";

  private DescribeJob() {}

  static CommunityTotals run(StageRun run, Found found, int minSize) throws IOException {
    JobOutput output =
        run.job("describe")
            .tasks(1)
            .set(GROUPS_FOLDER, found.folder())
            .set(NAMED, found.named())
            .set(GrowJob.GRAPH, found.undirected())
            .set(MIN_SIZE, minSize)
            .map(DescribeMapper.class)
            .run();
    run.keep(output, COMMUNITIES);
    return Records.readOne(run.conf(), output.folder(), TOTALS, 0, CommunityTotals.class);
  }

  static final class DescribeMapper
      extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable task, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      try (StoredAdjacency graph = GraphFolder.from(conf, GrowJob.GRAPH).onDemand()) {
        List<Group> found = Groups.readDistinct(conf, new Path(conf.getRaw(GROUPS_FOLDER)));
        int minSize = conf.getInt(MIN_SIZE, 1);
        List<Group> groups =
            found.stream().filter(group -> group.getMembers().size() >= minSize).toList();
        Cover cover = Groups.cover(graph, groups);
        String[] names = NodeNames.names(GraphFolder.from(conf, NAMED), cover.union());
        for (int i = 0; i < groups.size(); i++) {
          Records.emit(context, COMMUNITIES, community(cover, i, groups.get(i), names));
        }
        Records.emit(
            context,
            TOTALS,
            new CommunityTotals(
                groups.size(), names.length, cover.modularity(), found.size() - groups.size()));
      }
    }
  }

  private static Community community(Cover cover, int index, Group group, String[] names) {
    Set<Integer> seeds = new HashSet<>(group.getSeeds());
    List<Member> members =
        Arrays.stream(cover.groups().get(index))
            .mapToObj(node -> new Member(names[node], seeds.contains(cover.union()[node])))
            .toList();
    Cover.Shape shape = cover.shape(index);
    VarintWriter edges = new VarintWriter();
    shape
        .links()
        .forEachLink(
            (from, to, count) -> {
              if (from < to) {
                edges.write(from);
                edges.write(to);
                edges.write(count);
              }
            });
    return new Community(
        index + 1,
        members,
        cover.enclosing(index) + 1,
        shape.conductance(),
        shape.rootedShare(),
        group.getStrength(),
        (int) (shape.links().linkCount() / 2),
        edges.toBuffer());
  }
}
