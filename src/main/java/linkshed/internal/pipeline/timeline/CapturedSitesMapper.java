package linkshed.internal.pipeline.timeline;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.Records;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.records.CapturedSite;

/**
 * Lists the sites that were captured in a period: those with a page, or with a link of their own.
 */
final class CapturedSitesMapper extends PeriodMapper {
  static String set(int period) {
    return "sites" + period;
  }

  @Override
  void read(int period, PeriodFiles files, NodeMapping nodeMapping, Context context)
      throws IOException, InterruptedException {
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
    for (Map.Entry<String, Long> site : sites.entrySet()) {
      Records.emit(context, set(period), new CapturedSite(site.getKey(), site.getValue()));
    }
  }
}
