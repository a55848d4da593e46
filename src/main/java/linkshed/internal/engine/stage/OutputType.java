package linkshed.internal.engine.stage;

import java.io.IOException;

/**
 * Names a stage's output, and opens it as the class that knows its record sets and facts.
 *
 * @param stage also the name of the stage's folder
 * @param command the one that runs the stage
 */
public record OutputType<T>(String stage, String command, Opener<T> opener) {
  /** Wraps a result. The wrapper hides the differences between format versions. */
  @FunctionalInterface
  public interface Opener<T> {
    T open(StageResult result, Results earlier) throws IOException;
  }
}
