package linkshed.internal.pipeline.ingest.files;

import java.util.List;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.http.WebAddress;
import org.apache.hadoop.conf.Configuration;

/**
 * The inputs as the user named them. They may hold passwords and signatures.
 *
 * @param list the value of {@code --input-list}, or empty
 * @param base the value of {@code --input-base}, or empty
 */
public record Inputs(List<String> operands, String list, String base, int retries) {
  public static final Option<String> LIST =
      Option.text(
          "input-list",
          "LIST",
          "A file or address that lists inputs: one a line, plain or gzipped, or a WASAPI listing");
  private static final Option<String> BASE =
      Option.text("input-base", "PREFIX", "The folder or address that the list's names are below");
  private static final Option<Integer> RETRIES =
      Option.integer("http-retries", 8, 0, 1000, "How often to try again when a web server fails");

  /** They are no stage's settings: a stage depends on the files that they lead to. */
  public static final List<Option<?>> OPTIONS = List.of(LIST, BASE, RETRIES);

  public static Inputs of(List<String> operands) {
    return new Inputs(operands, "", "", RETRIES.get(new Configuration(false)));
  }

  /** Removes the options from the settings, which jobs save. */
  public static Inputs takeFrom(Configuration conf, List<String> operands) {
    Inputs inputs =
        new Inputs(
            operands, LIST.find(conf).orElse(""), BASE.find(conf).orElse(""), RETRIES.get(conf));
    if (inputs.list.isEmpty() && !inputs.base.isEmpty()) {
      throw new UsageException("--input-base says where a list's names are; give --input-list too");
    }
    conf.unset(LIST.property());
    conf.unset(BASE.property());
    return inputs;
  }

  /** The operands that are not on the web. */
  public List<String> paths() {
    return operands.stream().filter(operand -> !WebAddress.isOne(operand)).toList();
  }

  /** Without secrets. */
  public List<String> shownOperands() {
    return operands.stream().map(Inputs::shown).toList();
  }

  /** The list, if there is one, without secrets. */
  public List<IngestOutput.InputList> shownLists() {
    return list.isEmpty()
        ? List.of()
        : List.of(new IngestOutput.InputList(shown(list), shown(base)));
  }

  static String shown(String typed) {
    return WebAddress.isOne(typed) ? WebAddress.parse(typed).shown() : typed;
  }

  InputLocation onWeb(WebAddress address) {
    return new InputLocation(address.shown(), List.of(address), retries, "", -1, "");
  }

  @Override
  public String toString() {
    return shownOperands() + " " + shownLists();
  }
}
