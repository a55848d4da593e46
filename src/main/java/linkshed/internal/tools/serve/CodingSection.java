package linkshed.internal.tools.serve;

import java.io.IOException;
import java.util.List;
import linkshed.internal.tools.links.LinkSubject;
import org.jsoup.nodes.Element;

/** The forms on a node's view that tag its site, and that leave it out. */
record CodingSection(ServedPage page, String base, NodePage.Sources sources, LinkSubject subject) {
  void add() throws IOException {
    Forms forms = sources.pages().forms();
    if (!forms.areEnabled()) {
      return;
    }
    String site = sources.finder().nodeMapping().siteOf(subject.name());
    Element section = new Element("div").addClass("coding");
    Element form = forms.form(section, base + "tags").addClass("tagging");
    String view =
        subject.isSite()
            ? NodePage.siteAddress("", subject.name())
            : NodePage.address("", subject.name());
    form.appendElement("input").attr("type", "hidden").attr("name", "then").val(view);
    form.appendElement("input").attr("type", "hidden").attr("name", "name").val(site);
    List<String> tags = sources.pages().workbench().lists().tags().tags();
    form.appendElement("label")
        .text("Tag")
        .appendElement("input")
        .attr("name", "tag")
        .attr("required", true)
        .val(tags.isEmpty() ? "kind" : tags.get(0));
    form.appendElement("label").text("Value").appendElement("input").attr("name", "value");
    form.appendElement("button").addClass("button").text("Tag the site");
    if (!sources.scores().leftOut().contains(subject.name())) {
      forms.addButton(section, base + "without", "Leave out the site", "name", site);
      if (!site.equals(subject.name())) {
        forms.addButton(
            section, base + "without", "Leave out this address", "name", subject.name());
      }
    }
    page.addAboveSections(section);
  }
}
