package linkshed.internal.data.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.avro.NameAlias;
import linkshed.avro.Node;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.names.PageNames;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.urls.Hosts;
import org.apache.hadoop.fs.Path;

/**
 * Finds pages as people type them: in any spelling, or by an address that redirects. At a higher
 * level a page stands for its node.
 *
 * @param aliases as ingest wrote them
 */
public record NameResolver(NodeMapping nodeMapping, RecordSet<NameAlias> aliases) {

  /**
   * What a user's entries stand for, in their order and without repeats.
   *
   * @param found by entry
   */
  public record Typed(Map<String, Node> found, List<String> unknown) {
    /**
     * Whether a stage may go on without the unknown entries, of which it then warns. Only a period
     * of a timeline may, since it seldom has every page of a list.
     */
    public boolean suffices(StageRun run, Path file) {
      boolean suffices = !found.isEmpty() && run.isOnPartOfInput();
      if (suffices) {
        run.warn(
            file
                + ": '"
                + unknown.get(0)
                + "'"
                + (unknown.size() == 1 ? "" : " and others")
                + " could not be found, so the rest of the list decides");
      }
      return suffices;
    }
  }

  public Typed find(GraphFolder graph, Collection<String> entries) throws IOException {
    Map<String, List<String>> missing = new LinkedHashMap<>();
    entries.forEach(
        entry -> missing.put(entry, PageNames.spellings(entry, nodeMapping.sites().platforms())));
    Map<String, Node> found = new HashMap<>();
    take(graph, missing, found);
    if (!missing.isEmpty() && !aliases.isEmpty()) {
      take(graph, followed(missing), found);
      missing.keySet().removeAll(found.keySet());
    }
    if (nodeMapping.level() == Level.PAGE) {
      takeByKey(graph, missing, found);
    }
    Typed typed = new Typed(new LinkedHashMap<>(), new ArrayList<>());
    for (String entry : new LinkedHashSet<>(entries)) {
      Node node = found.get(entry);
      if (node == null) {
        typed.unknown.add(entry);
      } else {
        typed.found.put(entry, node);
      }
    }
    return typed;
  }

  /** Moves the entries that have a node among their candidates. */
  private void take(
      GraphFolder graph, Map<String, List<String>> candidates, Map<String, Node> found)
      throws IOException {
    Map<String, Integer> ids =
        NodeLookup.ids(graph, candidates.values().stream().flatMap(this::nodes).toList());
    candidates.forEach(
        (entry, names) ->
            nodes(names)
                .filter(ids::containsKey)
                .findFirst()
                .ifPresent(name -> found.put(entry, new Node(ids.get(name), name))));
    candidates.keySet().removeAll(found.keySet());
  }

  /** A node's own name comes first: an earlier release may have folded it otherwise. */
  private Stream<String> nodes(List<String> names) {
    return names.stream().flatMap(name -> Stream.of(name, nodeMapping.nodeOf(name)).distinct());
  }

  private Map<String, List<String>> followed(Map<String, List<String>> spellings)
      throws IOException {
    Map<String, List<String>> asked = new HashMap<>();
    spellings.forEach(
        (entry, names) -> asked.put(entry, Stream.concat(names.stream(), keys(names)).toList()));
    Set<String> wanted = asked.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    Map<String, String> targets = new HashMap<>();
    aliases.forEach(
        alias -> {
          if (wanted.contains(alias.getName())) {
            targets.merge(
                alias.getName(), alias.getTarget(), BinaryOperator.minBy(String::compareTo));
          }
        });
    asked.replaceAll(
        (entry, names) -> names.stream().map(targets::get).filter(Objects::nonNull).toList());
    return asked;
  }

  /** A page that was never captured has no aliases, so its host's nodes are compared with it. */
  private void takeByKey(
      GraphFolder graph, Map<String, List<String>> missing, Map<String, Node> found)
      throws IOException {
    Set<String> urls =
        missing.values().stream()
            .map(NameResolver::canonical)
            .filter(url -> Hosts.ofAnyName(url) != null)
            .collect(Collectors.toSet());
    Map<String, Node> byKey = NodeLookup.byKey(graph, urls, nodeMapping.variants());
    missing.forEach(
        (entry, names) ->
            Optional.ofNullable(byKey.get(nodeMapping.variants().key(canonical(names))))
                .ifPresent(node -> found.put(entry, node)));
  }

  /** Earlier releases filed aliases under the prefix key. */
  private Stream<String> keys(List<String> spellings) {
    String url = canonical(spellings);
    return Stream.of(nodeMapping.variants().key(url), nodeMapping.variants().prefixKey(url));
  }

  /** The last of a page's spellings is canonical. */
  private static String canonical(List<String> spellings) {
    return spellings.get(spellings.size() - 1);
  }
}
