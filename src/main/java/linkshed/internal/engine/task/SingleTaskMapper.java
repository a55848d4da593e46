package linkshed.internal.engine.task;

import java.io.IOException;

/** The only mapper of its job. It opens the inputs that its parameters name. */
public abstract class SingleTaskMapper<P> extends BlockMapper<P> {
  protected abstract void map(P parameters, TaskOutput out) throws IOException;

  @Override
  protected final void map(int block, P parameters, TaskOutput out) throws IOException {
    map(parameters, out);
  }
}
