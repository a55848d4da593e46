package linkshed.internal.data.pages;

import java.io.IOException;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.TaskOutput;

/**
 * A mapper that is called for each captured page. Plan its job with {@link StoredPages#eachFile}.
 */
public abstract class PageMapper<P extends Record & PageMapper.Input> extends BlockMapper<P> {
  /** Parameters that name the pages to read. */
  public interface Input {
    StoredPages pages();
  }

  /** Called before the task's first page. */
  protected void setup(P parameters, TaskOutput out) throws IOException {}

  protected abstract void map(PageParts page, P parameters, TaskOutput out) throws IOException;

  /** Called after the task's last page, unless the task has failed. */
  protected void cleanup(P parameters, TaskOutput out) throws IOException {}

  @Override
  protected final void map(int file, P parameters, TaskOutput out) throws IOException {
    setup(parameters, out);
    parameters
        .pages()
        .forEachIn(
            file,
            file + 1,
            page -> {
              out.done(1);
              map(page, parameters, out);
            });
    cleanup(parameters, out);
  }
}
