package linkshed.internal.tools.serve;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import linkshed.internal.data.tags.Tags;
import linkshed.internal.engine.command.Command;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.urls.Replay;
import linkshed.internal.tools.search.Searcher;
import org.apache.hadoop.conf.Configuration;

/** Serves the workbench to a browser, until it is stopped. */
public record ServeCommand(Chain chain) implements Command {
  private static final Option<Integer> PORT =
      Option.integer("port", 8470, 0, 65535, "The port to listen on; 0 takes a free one");
  private static final Option<String> BIND =
      Option.of(
          "bind",
          "ADDRESS",
          "127.0.0.1",
          "a name or address of this machine",
          text -> text,
          "The address to listen on");
  private static final Option<Boolean> OPEN_QUESTIONS =
      Option.flag("open-questions", "Take questions although --bind lets other machines in");

  @Override
  public String name() {
    return "serve";
  }

  @Override
  public String summary() {
    return "Ask questions, search and follow links in a browser";
  }

  @Override
  public List<String> operands() {
    return List.of("DIR");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        PORT,
        BIND,
        OPEN_QUESTIONS,
        Workbench.FOLDER,
        Tags.OPTION,
        Searcher.AUTHORITY_WEIGHT,
        Replay.OPTION);
  }

  @Override
  public void run(Configuration conf, List<String> operands, Terminal terminal) throws IOException {
    OutputFolder folder = OutputFolder.open(conf, Locations.parse(operands.get(0)));
    Workbench workbench = new Workbench(conf, folder, chain);
    workbench.dropLostTags(terminal);
    boolean isLoopback = Server.isLoopback(BIND.get(conf));
    boolean takesQuestions = isLoopback || OPEN_QUESTIONS.get(conf);
    try (Routes routes =
            new Routes(workbench, new BackgroundTasks(chain::explain, terminal), takesQuestions);
        Server server = new Server(routes, BIND.get(conf), PORT.get(conf), terminal)) {
      if (!isLoopback) {
        terminal.warning(
            "anyone who can reach this machine can read the report and search the crawl"
                + (takesQuestions
                    ? ", and set it to work"
                    : "; new questions are off without --open-questions"));
      }
      terminal.result(
          "Serving " + folder.shown() + " at " + server.address() + " (Ctrl-C stops it)");
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
