package linkshed.internal.engine.job;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.security.GeneralSecurityException;
import javax.crypto.KeyGenerator;
import linkshed.avro.Node;
import linkshed.internal.engine.task.JobParameters;
import org.apache.avro.file.CodecFactory;

/**
 * Starts libraries on a spare core while Hadoop reads its settings. The first job would wait for
 * them.
 */
public final class WarmUp {
  private WarmUp() {}

  public static void start() {
    Thread thread = new Thread(WarmUp::load, "linkshed-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  @SuppressWarnings({"CheckReturnValue", "ReturnValueIgnored"}) // Only the loading matters.
  private static void load() {
    try {
      new ObjectMapper().writeValueAsString(new ObjectMapper().readTree("{}"));
      RecordModel.newWriter(Node.getClassSchema()).close();
      CodecFactory.nullCodec();
      JobParameters.warmUp();
      ManagementFactory.getGarbageCollectorMXBeans();
      KeyGenerator.getInstance("HmacSHA1").generateKey();
    } catch (IOException | GeneralSecurityException e) {
      // Whatever needs the library will fail too, and say why.
      return;
    }
  }
}
