package linkshed.internal.store;

import java.io.IOException;
import linkshed.internal.names.Level;
import linkshed.internal.stage.Results;
import linkshed.internal.stage.StageResult;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Where the pages under study are: in the topic stage's folder, or, when there is no topic, in the
 * whole crawl's folders.
 *
 * @param pagerank the folder of the set {@link Vectors#PAGERANK}, cut like the graph
 * @param traits the folder of the set {@link #TRAITS}: for each block, records for any of its nodes
 * @param pages the folder of the set {@link #PAGES}: the captures behind the nodes, if any
 */
public record BaseSet(GraphFolder graph, Path pagerank, Path traits, Path pages, Level level) {
  public static final String TRAITS = "traits";
  public static final String PAGES = "pages";

  /** The topic stage's fact that the base set is the whole graph. */
  public static final String WHOLE_GRAPH = "whole_graph";

  public static BaseSet open(Configuration conf, Results results) throws IOException {
    StageResult topic = results.of("topic");
    StageResult graph = results.of("graph");
    boolean whole = topic.facts().path(WHOLE_GRAPH).asBoolean();
    return new BaseSet(
        GraphFolder.open(conf, (whole ? graph : topic).folder()),
        (whole ? results.of("pagerank") : topic).folder(),
        topic.folder(),
        (whole ? results.of("ingest") : topic).folder(),
        graph.setting(Level.OPTION));
  }
}
