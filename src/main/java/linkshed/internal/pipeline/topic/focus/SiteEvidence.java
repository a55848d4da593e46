package linkshed.internal.pipeline.topic.focus;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.pipeline.topic.focus.TopicPages.TopicPage;
import linkshed.internal.records.TopicVote;

/** What the pages on a topic show of one site, or of one page of a main site. */
final class SiteEvidence {
  static final Comparator<TopicVote> STRONGEST_FIRST =
      ScoreOrder.by(TopicVote::getStrength, TopicVote::getPage);

  /** Each voter's strongest link. */
  static final class Votes {
    private final Map<String, TopicVote> byVoter = new TreeMap<>();

    void add(TopicVote vote) {
      byVoter.merge(vote.getVoter(), vote, BinaryOperator.minBy(STRONGEST_FIRST));
    }

    Collection<TopicVote> all() {
      return byVoter.values();
    }

    double total() {
      return all().stream().mapToDouble(TopicVote::getStrength).sum();
    }
  }

  /** Its pages that were read, best match first. */
  final List<TopicPage> pages = new ArrayList<>();

  /** For any of its pages. */
  final Votes votes = new Votes();

  final Map<String, Votes> votesByNode = new TreeMap<>();

  /** The links to itself on the pages that were read, and those of them that name the topic. */
  int ownLinks;

  int ownLinksOnTopic;

  void addVote(String node, TopicVote vote) {
    votes.add(vote);
    votesByNode.computeIfAbsent(node, absent -> new Votes()).add(vote);
  }
}
