package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.Optional;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.ReportOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.tags.Tags;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.urls.Replay;
import linkshed.internal.text.Clip;
import linkshed.internal.tools.links.LinkFinder;
import linkshed.internal.tools.links.LinkSubject;
import linkshed.internal.tools.search.Searcher;
import org.apache.hadoop.conf.Configuration;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one output folder: the served one, or an answer's. What a page needs is read when it
 * is first asked for. One thread may use it at a time.
 */
final class AnswerPages implements Closeable {
  private static final int HITS = 5;
  private static final int GROUPS = 20;

  private final Configuration conf;
  private final WorkbenchPages pages;
  private final OutputFolder folder;
  private final String base;
  private final QuestionForm question;
  private final ServedReport report;
  private @Nullable Searcher searcher;
  private NodePage.@Nullable Sources sources;

  AnswerPages(WorkbenchPages pages, OutputFolder folder, String base, QuestionForm question)
      throws IOException {
    conf = pages.workbench().conf();
    this.pages = pages;
    this.folder = folder;
    this.base = base;
    this.question = question;
    report = new ServedReport(conf, folder);
  }

  QuestionForm question() {
    return question;
  }

  /** Serves a path relative to the answer's address. The query is still percent-encoded. */
  Response get(String path, String query) throws IOException {
    if (path.startsWith("download/")) {
      return report.download(path.substring("download/".length()));
    }
    return switch (path) {
      case "", "report.html" -> report();
      case "search" -> search(query);
      case "page", "site" -> node(path, RequestParameters.parse(query).text("name"));
      default -> Routes.notFound();
    };
  }

  private Response report() throws IOException {
    Optional<ReportOutput> written = folder.find(ReportOutput.TYPE);
    if (written.isPresent()) {
      return report.page(
          written.get().result().published(ReportOutput.PAGE), base, question, pages);
    }
    if (!base.equals("/")) {
      return pages.questions(
          200, question, Optional.of("this answer is older than the crawl's folder; ask again"));
    }
    return pages.forms().areEnabled()
        ? pages.questions(200, question, Optional.empty())
        : new SearchPage(base, "").blank();
  }

  private Response search(String encoded) throws IOException {
    String query = "";
    try {
      RequestParameters parameters = RequestParameters.parse(encoded);
      query = parameters.text("q");
      SearchPage page = new SearchPage(base, query);
      if (!pages.workbench().hasText()) {
        return page.problem(503, "there is no text to search, as the input had only links");
      }
      if (searcher == null) {
        Optional<OutputFolder> indexed =
            indexedFolder(
                folder
                    .find(SearchIndexOutput.TYPE)
                    .filter(SearchIndexOutput::hasLanguages)
                    .isPresent());
        if (indexed.isEmpty()) {
          return pages.indexing(
              base, question.level(), "search?q=" + URLEncoder.encode(query, UTF_8), 503);
        }
        searcher = new Searcher(conf, folder, indexed.get().read(SearchIndexOutput.TYPE));
      }
      Searcher.Limits limits =
          new Searcher.Limits(
              parameters.number("hits", 1, SearchPage.MAX_HITS).orElse(HITS),
              GROUPS,
              parameters.number("community", 0, 999_999_999));
      return query.isBlank() ? page.blank() : page.show(searcher.search(query, limits), limits);
    } catch (UsageException e) {
      return new SearchPage(base, query).problem(400, String.valueOf(e.getMessage()));
    }
  }

  private Response node(String kind, String name) throws IOException {
    if (name.isBlank() || name.length() > Routes.MAX_FORM_BYTES) {
      throw new UsageException(
          "the address must name one " + kind + ", as in " + kind + "?name=example.org");
    }
    if (sources == null) {
      Optional<OutputFolder> indexed = indexedFolder(LinkFinder.missingIndexes(folder).isEmpty());
      if (indexed.isEmpty()) {
        return pages.indexing(
            base, question.level(), kind + "?name=" + URLEncoder.encode(name, UTF_8), 200);
      }
      Tags tags = new Tags(conf, Tags.OPTION.find(conf), indexed.get().read(GraphOutput.TYPE));
      sources =
          new NodePage.Sources(
              folder,
              indexed.get(),
              new LinkFinder(indexed.get()),
              new NodeScores(folder),
              tags,
              Replay.OPTION.get(conf));
    }
    Optional<LinkSubject> subject =
        kind.equals("site") ? sources.finder().site(name) : sources.finder().node(name);
    return subject.isPresent()
        ? new NodePage(base, sources, subject.get()).show()
        : ServedPage.refusal(
            404, "the crawl has nothing on '" + Clip.to(200, name) + "'; check its spelling");
  }

  /** This folder if it has the index, or else its level's shared folder if that has been built. */
  private Optional<OutputFolder> indexedFolder(boolean hasOwnIndex) throws IOException {
    return hasOwnIndex ? Optional.of(folder) : pages.workbench().prepared(question.level());
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(searcher, sources == null ? null : sources.finder());
  }
}
