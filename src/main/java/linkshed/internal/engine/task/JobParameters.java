package linkshed.internal.engine.task;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Carries a job's parameter record from the driver to its tasks, as JSON in the job's settings.
 *
 * <p>A component may be anything that Jackson maps by itself: a number, a string, an enum, an
 * array, a list, a map, another record or null. It may also be a {@link Path}, or a {@link
 * Configuration}, which arrives as the task's own. Keep the record small, since every task parses
 * it: bulk goes in a record set that the parameters name.
 */
public final class JobParameters {
  private static final String TYPE = "linkshed.task.parameters-type";
  private static final String JSON = "linkshed.task.parameters";

  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          // Only components count, and not a method that looks like a getter.
          .visibility(PropertyAccessor.GETTER, Visibility.NONE)
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .visibility(PropertyAccessor.FIELD, Visibility.ANY)
          .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
          // Settings travel as XML, which cannot hold every character.
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .addModule(
              new SimpleModule()
                  .addSerializer(Path.class, ToStringSerializer.instance)
                  .addDeserializer(Path.class, new PathReader())
                  .addSerializer(Configuration.class, new ConfigurationWriter())
                  .addDeserializer(Configuration.class, new ConfigurationReader()))
          .build();

  private JobParameters() {}

  public static void write(Configuration conf, Record parameters) throws IOException {
    conf.set(TYPE, parameters.getClass().getName());
    conf.set(JSON, MAPPER.writeValueAsString(parameters));
  }

  /** For an input or output format. Mappers and reducers are handed their parameters. */
  public static <P extends Record> P read(Configuration conf, Class<P> type) throws IOException {
    // Raw, because Hadoop would expand "${...}" in a query or a path.
    return MAPPER
        .readerFor(type)
        .withAttribute(Configuration.class, conf)
        .readValue(conf.getRaw(JSON));
  }

  /** Makes Jackson load what it needs for any record. */
  public static void warmUp() throws IOException {
    record Sample(Path path, List<String> names, int[] numbers, double number) {}
    MAPPER.readValue(
        MAPPER.writeValueAsString(new Sample(new Path("/"), List.of(), new int[0], 0)),
        Sample.class);
  }

  /** The record of whatever type the driver wrote. */
  static Record read(Configuration conf) throws IOException {
    return read(conf, conf.getClass(TYPE, NoParameters.class, Record.class));
  }

  private static final class PathReader extends JsonDeserializer<Path> {
    @Override
    public Path deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return new Path(in.getText());
    }
  }

  private static final class ConfigurationWriter extends JsonSerializer<Configuration> {
    @Override
    public void serialize(Configuration conf, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeString("task");
    }
  }

  private static final class ConfigurationReader extends JsonDeserializer<Configuration> {
    @Override
    public Configuration deserialize(JsonParser in, DeserializationContext context) {
      return (Configuration) context.getAttribute(Configuration.class);
    }
  }
}
