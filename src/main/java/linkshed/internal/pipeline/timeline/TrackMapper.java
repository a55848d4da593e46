package linkshed.internal.pipeline.timeline;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.task.ProgressCounter;
import linkshed.internal.math.packed.Longs;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.math.tracking.CommunityTracker;
import linkshed.internal.math.tracking.Snapshot;
import linkshed.internal.records.CommunityEvent;
import linkshed.internal.records.MemberFlow;
import linkshed.internal.records.PeriodMembers;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Follows the communities through all periods with a {@link CommunityTracker}. It holds a few
 * periods' members at a time.
 */
final class TrackMapper extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
  static final String MEMBERS = "members";
  static final String COMMUNITIES = "communities";
  static final String EVENTS = "events";
  static final String FLOWS = "flows";

  @Override
  protected void map(IntWritable task, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    int periods = PeriodFiles.count(conf);
    CommunityTracker tracker = new CommunityTracker(TimelineStage.persistence(conf));
    Map<Integer, CommunityHistory> biographies = new TreeMap<>();
    Deque<Snapshot> ahead = new ArrayDeque<>();
    Long2IntOpenHashMap before = new Long2IntOpenHashMap();
    for (int period = 0; period < periods; period++) {
      ahead.poll();
      while (ahead.size() < Math.min(tracker.lookAhead(), periods - period - 1)) {
        ahead.add(FoundCommunities.read(conf, period + 1 + ahead.size()).snapshot());
      }
      FoundCommunities found = FoundCommunities.read(conf, period);
      int[] labels = tracker.next(found.snapshot(), found.links(), List.copyOf(ahead));
      Map<Integer, IntList> members = new HashMap<>();
      for (int place = 0; place < labels.length; place++) {
        members.computeIfAbsent(labels[place], id -> new IntArrayList()).add(place);
      }
      for (Map.Entry<Integer, IntList> community : members.entrySet()) {
        biographies
            .computeIfAbsent(community.getKey(), id -> new CommunityHistory(id, periods))
            .add(period, found, community.getValue());
      }
      before = emit(period, found.snapshot(), labels, before, context);
      ProgressCounter.done(context, 1);
    }
    for (CommunityHistory biography : biographies.values()) {
      Records.emit(context, COMMUNITIES, biography.toRecord());
    }
    for (CommunityTracker.Event event : tracker.events()) {
      Records.emit(
          context,
          EVENTS,
          new CommunityEvent(
              event.period(),
              Option.spell(event.kind()),
              event.community(),
              event.other(),
              event.confirmed()));
    }
  }

  /** Each node's community, by its key. */
  static Long2IntOpenHashMap unpack(PeriodMembers members) {
    long[] nodes = Longs.unpack(members.getNodes());
    Long2IntOpenHashMap communities = new Long2IntOpenHashMap(nodes.length);
    VarintReader ids = new VarintReader(members.getCommunities());
    for (long node : nodes) {
      communities.put(node, ids.read());
    }
    return communities;
  }

  /** Writes a period's members, and where they came from. Gives their communities. */
  private static Long2IntOpenHashMap emit(
      int period, Snapshot now, int[] labels, Long2IntOpenHashMap before, Context context)
      throws IOException, InterruptedException {
    LongArrayList nodes = new LongArrayList();
    VarintWriter ids = new VarintWriter();
    Map<Long, MemberFlow> flows = new TreeMap<>();
    for (int place = 0; place < labels.length; place++) {
      nodes.add(now.node(place));
      ids.write(labels[place]);
      int from = before.get(now.node(place));
      int to = labels[place];
      if (from != 0) {
        MemberFlow flow =
            flows.computeIfAbsent(
                ((long) from << 32) | to, key -> new MemberFlow(period, from, to, 0));
        flow.setMembers(flow.getMembers() + 1);
      }
    }
    for (MemberFlow flow : flows.values()) {
      Records.emit(context, FLOWS, flow);
    }
    PeriodMembers members = new PeriodMembers(Longs.pack(nodes), ids.toBuffer());
    Records.emit(context, MEMBERS, members);
    return unpack(members);
  }
}
