package linkshed.internal.tools.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import linkshed.internal.engine.job.RecordSet;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.http.HttpEntity;
import org.apache.http.HttpResponse;
import org.apache.http.entity.ContentType;
import org.apache.http.entity.EntityTemplate;
import org.apache.http.entity.StringEntity;

/** A reply, with the Content-Security-Policy that its body needs and no more. */
record Response(int status, HttpEntity body, String policy, Map<String, String> headers) {
  static final String ALLOW_NOTHING = "default-src 'none'";

  static Response html(int status, String body, String policy) {
    return of(status, "text/html", body, policy);
  }

  static Response text(int status, String line) {
    return of(status, "text/plain", line + "\n", ALLOW_NOTHING);
  }

  static Response json(JsonNode body) {
    return of(200, "application/json", body.toString(), ALLOW_NOTHING);
  }

  private static Response of(int status, String type, String body, String policy) {
    return new Response(
        status, new StringEntity(body, ContentType.create(type, UTF_8)), policy, Map.of());
  }

  static Response seeOther(String path) {
    return new Response(303, new StringEntity("", UTF_8), ALLOW_NOTHING, Map.of("Location", path));
  }

  /** The file is opened only once its body is sent, which for HEAD is never. */
  static Response download(FileSystem fs, Path file) throws IOException {
    return download(
        file.getName(),
        fs.getFileStatus(file).getLen(),
        out -> {
          try (InputStream in = fs.open(file)) {
            in.transferTo(out);
          }
        });
  }

  /** The length is -1 if it is not known. */
  static Response download(String name, long length, RecordSet.Visitor<OutputStream> content) {
    // A stream that is closed after a failure would end the reply as if it were whole.
    EntityTemplate body =
        new EntityTemplate(out -> content.visit(CloseShieldOutputStream.wrap(out))) {
          @Override
          public long getContentLength() {
            return length;
          }
        };
    body.setContentType("application/octet-stream");
    return new Response(
        200, body, ALLOW_NOTHING, Map.of("Content-Disposition", "attachment; filename=" + name));
  }

  void fill(HttpResponse reply) {
    reply.setStatusCode(status);
    reply.setHeader("Content-Security-Policy", policy + "; frame-ancestors 'none'");
    reply.setHeader("X-Content-Type-Options", "nosniff");
    reply.setHeader("Referrer-Policy", "no-referrer");
    reply.setHeader("Cache-Control", "no-cache");
    reply.setHeader("Allow", "GET, HEAD, POST");
    headers.forEach(reply::setHeader);
    reply.setEntity(body);
  }
}
