package linkshed.internal.ingest;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import linkshed.avro.InputAccount;
import linkshed.internal.job.JobOutput;
import linkshed.internal.job.JobPlan;
import linkshed.internal.job.Records;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.Batches;
import linkshed.internal.store.Table;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

public final class IngestStage implements Stage {
  private final List<String> inputs;

  public IngestStage(List<String> inputs) {
    this.inputs = inputs;
  }

  @Override
  public String name() {
    return "ingest";
  }

  @Override
  public Optional<String> upstream() {
    return Optional.empty();
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public void run(StageRun run) throws IOException {
    JobPlan job = run.job("read").map(ReadMapper.class).compress("pages");
    int n = 0;
    for (String input : inputs) {
      Path path = new Path(input);
      FileStatus[] files = path.getFileSystem(run.conf()).listStatus(path);
      Arrays.sort(files);
      for (FileStatus file : files) {
        if (file.getPath().getName().matches(".*(warc|links|tsv).*")) {
          job.set(ReadMapper.FILE + n++, file.getPath());
        }
      }
    }
    JobOutput out = job.tasks(n).run();
    run.keep(out, Batches.SET, "pages", "accounts");
    List<InputAccount> all =
        Records.readAll(run.conf(), out.folder(), "accounts", InputAccount.class);
    try (Table table =
        new Table(
            run.publish("inputs.tsv"),
            "file",
            "format",
            "records",
            "html_responses",
            "damaged_records")) {
      for (InputAccount a : all) {
        table
            .text(a.getFile())
            .text(a.getFormat())
            .number(a.getRecords())
            .number(a.getHtmlResponses())
            .number(0)
            .endRow();
      }
    }
    inputs.forEach(run.facts().putArray("inputs")::add);
    long pages = all.stream().mapToLong(InputAccount::getPages).sum();
    long links = all.stream().mapToLong(InputAccount::getLinks).sum();
    run.facts()
        .put("files", n)
        .put("records", all.stream().mapToLong(InputAccount::getRecords).sum())
        .put("html_responses", pages)
        .put("damaged_records", 0)
        .put("pages", pages)
        .put("links", links);
    run.facts().putObject("dropped");
    run.facts().putArray("damage");
    run.progress(pages + " pages, " + links + " links");
  }
}
