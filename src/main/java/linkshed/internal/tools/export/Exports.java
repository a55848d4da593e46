package linkshed.internal.tools.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.urls.Sites;
import org.apache.hadoop.conf.Configuration;

/** What can be exported from a folder. */
public final class Exports {
  @FunctionalInterface
  private interface Source {
    Export open(Configuration conf, OutputFolder folder) throws IOException;
  }

  static final String SEEDS = "seeds";
  private static final Map<String, Source> SOURCES =
      Map.of(
          "pages",
          PageExport::open,
          "links",
          LinkExport::open,
          "sites",
          SiteExport::open,
          SEEDS,
          SeedExport::open);

  private Exports() {}

  static Export open(Configuration conf, OutputFolder folder, String what) throws IOException {
    Source source = SOURCES.get(what);
    if (source == null) {
      throw new UsageException(
          "cannot export '" + what + "'; after DIR, give pages, links, sites or seeds");
    }
    return source.open(conf, folder);
  }

  /** Gives what writes an export to a stream. The name says which and how, as in "links.csv.gz". */
  public static RecordSet.Visitor<OutputStream> writer(
      Configuration conf, OutputFolder folder, String name) throws IOException {
    Export export = open(conf, folder, name.substring(0, name.indexOf('.')));
    return out -> ExportFile.named(name).stream(export.columns(), export::forEach, out);
  }

  /** The graph keeps the user's own list of sites. */
  static Sites sitesOf(OutputFolder folder) throws IOException {
    Optional<GraphOutput> graph = folder.find(GraphOutput.TYPE);
    return graph.isPresent()
        ? graph.get().nodeMapping().sites()
        : folder.read(IngestOutput.TYPE).platforms().sites();
  }

  /** What the folder's question leaves out, if it has one. */
  static LeftOut leftOutOf(OutputFolder folder) throws IOException {
    return folder.find(TopicOutput.TYPE).map(TopicOutput::leftOut).orElse(LeftOut.NONE);
  }
}
