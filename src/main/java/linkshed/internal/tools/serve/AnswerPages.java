package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import linkshed.avro.Community;
import linkshed.avro.Member;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.ReportOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.lists.TagsEditor;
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
    if (path.startsWith("export/")) {
      return report.export(path.substring("export/".length()), pages);
    }
    return switch (path) {
      case "tags" -> tags();
      case "", "report.html" -> report();
      case "search" -> search(query);
      case "page", "site" -> node(path, RequestParameters.parse(query));
      default -> Routes.notFound();
    };
  }

  boolean hasReport() throws IOException {
    return folder.find(ReportOutput.TYPE).isPresent();
  }

  /** The file of tags as it is now, for the report's script. */
  private Response tags() throws IOException {
    UserLists lists = pages.workbench().lists();
    TagsEditor table = lists.tags();
    ObjectNode json = Json.object().put("file", Locations.shown(lists.tagsFile()));
    table.tags().forEach(json.putArray("tags")::add);
    ArrayNode rows = json.putArray("rows");
    table.values().forEach((name, values) -> values.forEach(rows.addArray().add(name)::add));
    return Response.json(json);
  }

  /**
   * Saves a tag for a name or a whole community. It then leads to the page that the form was on, or
   * to the tags.
   */
  Response tag(RequestParameters form) throws IOException {
    Optional<Integer> community = form.number("community", 1, 999_999_999);
    pages
        .workbench()
        .lists()
        .tag(
            community.isPresent() ? membersOf(community.get()) : List.of(form.text("name")),
            form.text("tag"),
            form.text("value"));
    String then = form.text("then");
    return Response.seeOther(base + (Routes.VIEW.matcher(then).matches() ? then : "tags"));
  }

  /** The sites of a group of sites, and otherwise the members themselves. */
  private List<String> membersOf(int id) throws IOException {
    CommunitiesOutput found = folder.read(CommunitiesOutput.TYPE);
    NodeMapping mapping = folder.read(GraphOutput.TYPE).nodeMapping();
    try (MergedRecords<Community> communities = found.inRankOrder()) {
      while (communities.hasNext()) {
        Community community = communities.next();
        if (community.getId() == id) {
          return community.getMembers().stream()
              .map(Member::getPage)
              .map(node -> found.areGroupedBySite() ? mapping.siteOf(node) : node)
              .distinct()
              .sorted()
              .toList();
        }
      }
    }
    throw new UsageException("this answer has no community " + id + "; load its page again");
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
                    .filter(SearchIndexOutput::isReadable)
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

  private Response node(String kind, RequestParameters parameters) throws IOException {
    String name = parameters.text("name");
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

      sources =
          new NodePage.Sources(
              folder,
              indexed.get(),
              new LinkFinder(indexed.get()),
              new NodeScores(folder),
              pages,
              Replay.OPTION.get(conf));
    }
    Optional<LinkSubject> subject =
        kind.equals("site") ? sources.finder().site(name) : sources.finder().node(name);
    return subject.isPresent()
        ? new NodePage(base, sources, subject.get()).show(parameters.text("q"))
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
