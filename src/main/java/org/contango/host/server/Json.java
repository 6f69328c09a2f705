package org.contango.host.server;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.OutputStream;
import org.contango.host.server.capacity.Deferred;
import org.contango.sheet.CellError;

/** Cells and answers as JSON. */
final class Json {
  static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .addModule(new SimpleModule().addSerializer(CellError.class, new ErrorWriter()))
          .build();

  private Json() {}

  static void writeResults(Object[] answers, OutputStream out) throws IOException {
    SerializerProvider values = MAPPER.getSerializerProviderInstance();
    try (JsonGenerator json = MAPPER.createGenerator(out)) {
      json.writeStartObject();
      json.writeArrayFieldStart("results");
      for (Object answer : answers) {
        json.writeStartObject();
        if (answer instanceof CellError error) {
          writeError(json, error.code(), error.getMessage());
        } else if (answer instanceof Deferred deferred) {
          writeError(json, CellError.Code.NOT_AVAILABLE, deferred.message());
          json.writeBooleanField("retry", true);
        } else {
          values.defaultSerializeField("value", answer, json);
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private static void writeError(JsonGenerator json, CellError.Code code, String message)
      throws IOException {
    json.writeStringField("error", code.text());
    json.writeStringField("message", message);
  }

  private static final class ErrorWriter extends JsonSerializer<CellError> {
    @Override
    public void serialize(CellError error, JsonGenerator json, SerializerProvider values)
        throws IOException {
      json.writeStartObject();
      writeError(json, error.code(), error.getMessage());
      json.writeEndObject();
    }
  }
}
