import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.MapFile;
import org.apache.hadoop.io.Text;
import org.apache.nutch.scoring.webgraph.LinkDatum;
import org.apache.nutch.scoring.webgraph.LinkRank;
import org.apache.nutch.scoring.webgraph.Node;
import org.apache.nutch.scoring.webgraph.WebGraph;
import org.apache.nutch.util.NutchConfiguration;

/** NutchRank load LINKS DB writes a web graph database; NutchRank rank ITERATIONS DB ranks it. */
public class NutchRank {
  public static void main(String[] args) throws Exception {
    Configuration conf = NutchConfiguration.create();
    if (args[0].equals("load")) {
      load(conf, args[1], new Path(args[2]));
      return;
    }
    // Every core, and no waiting between polls, as linkshed has.
    int cores = Runtime.getRuntime().availableProcessors();
    conf.setInt("mapreduce.local.map.tasks.maximum", cores);
    conf.setInt("mapreduce.local.reduce.tasks.maximum", cores);
    conf.setInt("mapreduce.job.reduces", cores);
    conf.setInt("mapreduce.client.progressmonitor.pollinterval", 5);
    conf.setInt("mapreduce.client.completion.pollinterval", 5);
    conf.setInt("link.analyze.num.iterations", Integer.parseInt(args[1]));
    new LinkRank(conf).analyze(new Path(args[2]));
  }

  private static void load(Configuration conf, String links, Path db) throws Exception {
    Map<String, List<String>> targets = new TreeMap<>();
    for (String line : Files.readAllLines(Paths.get(links))) {
      // LinkRank parses every name as a URL.
      String[] ends = line.replaceAll("\\d+", "http://cnr.it/$0").split("\t");
      targets.computeIfAbsent(ends[0], name -> new ArrayList<>()).add(ends[1]);
      targets.computeIfAbsent(ends[1], name -> new ArrayList<>());
    }
    try (MapFile.Writer nodes = writer(conf, new Path(db, WebGraph.NODE_DIR), Node.class);
        MapFile.Writer out = writer(conf, new Path(db, WebGraph.OUTLINK_DIR), LinkDatum.class)) {
      for (var page : targets.entrySet()) {
        Node node = new Node();
        node.setNumOutlinks(page.getValue().size());
        nodes.append(new Text(page.getKey()), node);
        for (String target : page.getValue()) {
          out.append(new Text(page.getKey()), new LinkDatum(target));
        }
      }
    }
  }

  private static MapFile.Writer writer(Configuration conf, Path folder, Class<?> value)
      throws Exception {
    return new MapFile.Writer(
        conf,
        new Path(folder, "part-r-00000"),
        MapFile.Writer.keyClass(Text.class),
        MapFile.Writer.valueClass(value));
  }
}
