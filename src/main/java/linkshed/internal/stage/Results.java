package linkshed.internal.stage;

import java.io.IOException;
import linkshed.internal.settings.UsageException;

/** The finished stages of an output folder. */
@FunctionalInterface
public interface Results {
  /** A stage's result; a {@link UsageException} if it is missing or out of date. */
  StageResult of(String stage) throws IOException;
}
