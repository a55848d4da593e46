import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.graphx.GraphLoader;
import org.apache.spark.storage.StorageLevel;

/**
 * GraphXRank LINKS OUT ITERATIONS: from an edge list of numbers to PageRank files, on every core.
 */
public class GraphXRank {
  public static void main(String[] args) {
    SparkConf conf =
        new SparkConf()
            .setAppName("rank")
            .setMaster("local[*]")
            .set("spark.ui.enabled", "false")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.driver.bindAddress", "127.0.0.1");
    SparkContext spark = new SparkContext(conf);
    spark.setLogLevel("WARN");
    StorageLevel memory = StorageLevel.MEMORY_ONLY();
    GraphLoader.edgeListFile(spark, args[0], false, spark.defaultParallelism(), memory, memory)
        .ops()
        .staticPageRank(Integer.parseInt(args[2]), 0.15)
        .vertices()
        .saveAsTextFile(args[1]);
    spark.stop();
  }
}
