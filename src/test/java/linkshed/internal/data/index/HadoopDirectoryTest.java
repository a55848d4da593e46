package linkshed.internal.data.index;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class HadoopDirectoryTest {
  @Rule public final TemporaryFolder temporary = OddFolder.rule();

  @Test
  public void aMappedIndexSurvivesFlushesAndMerges() throws IOException {
    writeAndSearch(Tasks.conf());
  }

  /** As on HDFS, where files cannot be mapped. */
  @Test
  public void aStreamedIndexSurvivesFlushesAndMerges() throws IOException {
    Configuration conf = Tasks.conf();
    conf.setClass("fs.file.impl", RawLocalFileSystem.class, FileSystem.class);
    conf.setBoolean("fs.file.impl.disable.cache", true);
    writeAndSearch(conf);
  }

  private void writeAndSearch(Configuration conf) throws IOException {
    Random random = new Random(3);
    List<String> texts =
        Stream.generate(
                () ->
                    random
                        .ints(200, 0, 5000)
                        .mapToObj(n -> "w" + n)
                        .collect(Collectors.joining(" ", " ", " ")))
            .limit(300)
            .toList();
    try (Directory directory = new HadoopDirectory(conf, new Path(temporary.getRoot().toURI()))) {
      IndexWriterConfig settings =
          new IndexWriterConfig()
              .setMaxBufferedDocs(20)
              .setMergeScheduler(new SerialMergeScheduler());
      try (IndexWriter writer = new IndexWriter(directory, settings)) {
        for (String text : texts) {
          writer.addDocument(List.of(new TextField("text", text, Field.Store.YES)));
        }
        writer.forceMerge(1);
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        reader.leaves().get(0).reader().checkIntegrity();
        for (int n = 0; n < 5000; n += 97) {
          String word = "w" + n;
          assertEquals(
              texts.stream().filter(text -> text.contains(" " + word + " ")).count(),
              new IndexSearcher(reader).count(new TermQuery(new Term("text", word))));
        }
      }
    }
  }
}
