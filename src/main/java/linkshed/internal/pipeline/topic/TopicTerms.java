package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.lists.ListFile;
import linkshed.internal.text.Analyzers;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The query's terms and those related to them, which together make the fuzzy weight's matrix. */
record TopicTerms(List<String> query, List<String> related) {
  /** The query's and related terms together, as in Yang and Zhou's example. */
  private static final int USUAL_COUNT = 10;

  private static final int MAX_COUNT = 100;

  /** Reads the query, and the terms file if there is one. */
  static TopicTerms parse(Configuration conf, String text) throws IOException {
    List<String> query = Analyzers.queryTerms(text);
    if (query.isEmpty()) {
      throw new UsageException(
          "--query '"
              + text
              + "' has only punctuation or stop words such as 'the'; add a word that names the topic");
    } else if (query.size() > MAX_COUNT) {
      throw new UsageException(
          "--query has " + query.size() + " terms; shorten it to " + MAX_COUNT + " or fewer");
    }
    Optional<Path> file = TopicStage.TERMS.find(conf);
    if (file.isEmpty()) {
      return new TopicTerms(query, List.of());
    }
    List<String> related =
        new ArrayList<>(
            Analyzers.queryTerms(String.join("\n", ListFile.entries(conf, file.get()))));
    related.removeAll(query);
    if (related.isEmpty()) {
      throw new UsageException(
          file.get()
              + " has no term besides the query's; list related terms, one a line, or leave out --terms");
    } else if (related.size() > MAX_COUNT) {
      throw new UsageException(
          file.get()
              + " has "
              + related.size()
              + " terms; keep the "
              + MAX_COUNT
              + " or fewer that matter most");
    }
    return new TopicTerms(query, related);
  }

  /** How many related terms are still to be found; none if the user gave some. */
  int relatedToFind() {
    return related.isEmpty() ? Math.max(0, USUAL_COUNT - query.size()) : 0;
  }

  List<String> all() {
    return Stream.concat(query.stream(), related.stream()).toList();
  }
}
