package linkshed.internal.pipeline.timeline;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.records.CapturedSite;

/**
 * Lists the sites that were captured in each period, in a map-only job.
 *
 * <ol>
 *   <li>Take the site of every captured page.
 *   <li>Add the site of every link's source, and count the links of each.
 * </ol>
 */
final class CapturedSitesJob {
  record Parameters(PeriodTasks tasks, NodeMapping nodeMapping) {}

  private CapturedSitesJob() {}

  /** Returns a set of sites for each period. */
  static List<RecordSet<CapturedSite>> run(StageRun run, Parameters parameters) throws IOException {
    JobOutput output =
        parameters.tasks.plan(run.job("sites", parameters)).map(CapturedSitesMapper.class).run();
    return IntStream.range(0, parameters.tasks.periods().size())
        .mapToObj(period -> output.set(set(period), CapturedSite.class))
        .toList();
  }

  private static String set(int period) {
    return "sites" + period;
  }

  static final class CapturedSitesMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int task, Parameters parameters, TaskOutput out) throws IOException {
      for (int period : parameters.tasks.periodsOf(task)) {
        PeriodFiles files = parameters.tasks.periods().get(period);
        for (Map.Entry<String, Long> site : linksBySite(files, parameters.nodeMapping).entrySet()) {
          out.emit(set(period), new CapturedSite(site.getKey(), site.getValue()));
        }
        out.done(1);
      }
    }
  }

  private static Map<String, Long> linksBySite(PeriodFiles files, NodeMapping nodeMapping)
      throws IOException {
    Map<String, Long> sites = new TreeMap<>();
    files.captures().forEach(page -> sites.putIfAbsent(nodeMapping.siteOf(page.getUrl()), 0L));
    files
        .links()
        .forEach(
            batch -> {
              long[] links = new long[batch.getNameCount()];
              VarintReader rows = new VarintReader(batch.getLinks());
              for (int link = 0; link < batch.getLinkCount(); link++) {
                links[rows.read()]++;
                rows.read();
                rows.read();
              }
              VarintReader names = new VarintReader(batch.getNames());
              for (long count : links) {
                if (count == 0) {
                  names.skipBytes();
                } else {
                  sites.merge(nodeMapping.siteOf(names.readString()), count, Long::sum);
                }
              }
            });
    return sites;
  }
}
