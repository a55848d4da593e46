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
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.packed.Longs;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.math.tracking.CommunityTracker;
import linkshed.internal.math.tracking.Snapshot;
import linkshed.internal.records.CommunityEvent;
import linkshed.internal.records.MemberFlow;
import linkshed.internal.records.PeriodMembers;

/**
 * Follows communities through all periods, in one task that holds a few periods' members at a time.
 *
 * <ol>
 *   <li>Read a period's communities, and those of the next few periods.
 *   <li>Let a {@link CommunityTracker} give each member its lasting community.
 *   <li>Emit the period's memberships, and the flows of members since the period before.
 *   <li>At the end emit each lasting community, and the births, ends, splits and merges.
 * </ol>
 */
final class CommunityTrackingJob {
  static final String MEMBERS = "members";
  static final String COMMUNITIES = "communities";
  static final String EVENTS = "events";
  static final String FLOWS = "flows";

  /**
   * @param persistence how many periods a split or a merge must last to count
   */
  record Parameters(List<PeriodFiles> periods, NodeIdentity identity, int persistence) {
    PeriodCommunities read(int period) throws IOException {
      return PeriodCommunities.read(periods.get(period), identity);
    }
  }

  private CommunityTrackingJob() {}

  static JobOutput run(StageRun run, Parameters parameters) throws IOException {
    return run.job("track", parameters)
        .work(parameters.periods.size(), "periods")
        .map(TrackingMapper.class)
        .run();
  }

  static final class TrackingMapper extends SingleTaskMapper<Parameters> {
    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      int periods = parameters.periods.size();
      CommunityTracker tracker = new CommunityTracker(parameters.persistence);
      Map<Integer, CommunityHistory> histories = new TreeMap<>();
      Deque<Snapshot> ahead = new ArrayDeque<>();
      Long2IntOpenHashMap before = new Long2IntOpenHashMap();
      for (int period = 0; period < periods; period++) {
        ahead.poll();
        while (ahead.size() < Math.min(tracker.lookAhead(), periods - period - 1)) {
          ahead.add(parameters.read(period + 1 + ahead.size()).snapshot());
        }
        PeriodCommunities found = parameters.read(period);
        int[] labels = tracker.next(found.snapshot(), found.links(), List.copyOf(ahead));
        Map<Integer, IntList> members = new HashMap<>();
        for (int member = 0; member < labels.length; member++) {
          members.computeIfAbsent(labels[member], id -> new IntArrayList()).add(member);
        }
        for (Map.Entry<Integer, IntList> community : members.entrySet()) {
          histories
              .computeIfAbsent(community.getKey(), id -> new CommunityHistory(id, periods))
              .add(period, found, community.getValue());
        }
        before = emit(period, found.snapshot(), labels, before, out);
        out.done(1);
      }
      for (CommunityHistory history : histories.values()) {
        out.emit(COMMUNITIES, history.toRecord());
      }
      for (CommunityTracker.Event event : tracker.events()) {
        out.emit(
            EVENTS,
            new CommunityEvent(
                event.period(),
                Option.spell(event.kind()),
                event.community(),
                event.other(),
                event.confirmed()));
      }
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

  /** Emits a period's memberships and flows, and returns the memberships. */
  private static Long2IntOpenHashMap emit(
      int period, Snapshot now, int[] labels, Long2IntOpenHashMap before, TaskOutput out)
      throws IOException {
    LongArrayList nodes = new LongArrayList();
    VarintWriter ids = new VarintWriter();
    Map<Long, MemberFlow> flows = new TreeMap<>();
    for (int member = 0; member < labels.length; member++) {
      nodes.add(now.node(member));
      ids.write(labels[member]);
      int from = before.get(now.node(member));
      int to = labels[member];
      if (from != 0) {
        MemberFlow flow =
            flows.computeIfAbsent(
                ((long) from << 32) | to, key -> new MemberFlow(period, from, to, 0));
        flow.setMembers(flow.getMembers() + 1);
      }
    }
    for (MemberFlow flow : flows.values()) {
      out.emit(FLOWS, flow);
    }
    PeriodMembers members = new PeriodMembers(Longs.pack(nodes), ids.toBuffer());
    out.emit(MEMBERS, members);
    return unpack(members);
  }
}
