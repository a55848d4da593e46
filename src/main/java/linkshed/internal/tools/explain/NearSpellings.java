package linkshed.internal.tools.explain;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.math.selection.TopK;
import linkshed.internal.text.Clip;
import org.apache.lucene.util.automaton.CharacterRunAutomaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;

/** Finds the nodes that a mistyped name may have meant. */
final class NearSpellings {
  private static final int SHOWN = 3;
  private static final int MAX_EDITS = 2;
  private static final int MAX_LENGTH = 300;

  private NearSpellings() {}

  /**
   * Those within two edits of the name; failing that, the first few on a host within two edits of
   * its host.
   */
  static List<String> of(String typed, GraphFolder graph) throws IOException {
    String name = Clip.to(MAX_LENGTH, bare(typed));
    CharacterRunAutomaton nearName = near(name);
    CharacterRunAutomaton nearHost = near(hostOf(name));
    Comparator<String> shortestFirst =
        Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());
    TopK<String> byName = new TopK<>(SHOWN, shortestFirst);
    TopK<String> byHost = new TopK<>(SHOWN, shortestFirst);
    for (int block = 0; block < graph.blocks().count(); block++) {
      for (String node : graph.names(block)) {
        String bare = bare(node);
        if (nearName.run(bare)) {
          byName.offer(node);
        } else if (nearHost.run(hostOf(bare))) {
          byHost.offer(node);
        }
      }
    }
    return byName.inOrder().isEmpty() ? byHost.inOrder() : byName.inOrder();
  }

  private static CharacterRunAutomaton near(String text) {
    return new CharacterRunAutomaton(new LevenshteinAutomata(text, true).toAutomaton(MAX_EDITS));
  }

  private static String bare(String name) {
    return name.strip()
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^(https?://)?(www\\.)?(.*?)/?$", "$3");
  }

  private static String hostOf(String bare) {
    return bare.substring(0, Hosts.pathStart(bare));
  }
}
