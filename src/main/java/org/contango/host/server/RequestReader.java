package org.contango.host.server;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.javalin.http.HttpStatus;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.capacity.Refusal;
import org.contango.sheet.CellError;
import org.jspecify.annotations.Nullable;

/** Reads a batch from JSON as it streams in. A call that is badly written spoils only itself. */
final class RequestReader {
  private static final String SHAPE =
      " Send {\"calls\":[{\"function\":\"NAME\",\"arguments\":[...]}]}.";

  /** The end of a parser's message, which names the parser's own settings. */
  private static final Pattern JACKSON_TERMS =
      Pattern.compile(
          "(?s) \\((start marker|for \\w+ starting|not recognized|\\d+, from).*|: enable.*");

  private final JsonParser json;
  private final Limits limits;

  /** In the call that is being read. */
  private int cells;

  private RequestReader(JsonParser json, Limits limits) {
    this.json = json;
    this.limits = limits;
  }

  static Request read(InputStream body, Limits limits) throws IOException {
    try (JsonParser json = Json.MAPPER.createParser(body)) {
      return new RequestReader(json, limits).request();
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw unreadable(
          "The body is not JSON%s: %s."
              .formatted(
                  at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr(),
                  JACKSON_TERMS.matcher(e.getOriginalMessage()).replaceFirst("")));
    } catch (CharConversionException e) {
      throw unreadable("The body is not text in UTF-8.");
    }
  }

  private Request request() throws IOException {
    List<Request.Call> calls = null;
    boolean quick = false;
    boolean zeroMayBeBlank = false;
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw unreadable("The body is not a JSON object.");
    }
    for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
      json.nextToken();
      switch (field) {
        case "calls" -> calls = calls();
        case "quick" -> quick = flag(field);
        case "zeroMayBeBlank" -> zeroMayBeBlank = flag(field);
        default -> throw unreadable("The body has the unknown field \"" + field + "\".");
      }
    }
    if (calls == null || json.nextToken() != null) {
      throw unreadable(calls == null ? "The body has no calls." : "The body goes on past its end.");
    }
    return new Request(calls, quick, zeroMayBeBlank);
  }

  private boolean flag(String field) throws IOException {
    if (!json.currentToken().isBoolean()) {
      throw unreadable(field + " must be true or false.");
    }
    return json.getBooleanValue();
  }

  private List<Request.Call> calls() throws IOException {
    if (!json.isExpectedStartArrayToken()) {
      throw unreadable("calls is not an array.");
    }
    List<Request.Call> calls = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (calls.size() == limits.calls()) {
        throw new Refusal(
            HttpStatus.CONTENT_TOO_LARGE,
            "The request is past the server's limit of %s calls (--max-calls). Split it up."
                .formatted(limits.calls()));
      }
      calls.add(call());
    }
    return calls;
  }

  private Request.Call call() throws IOException {
    int depth = json.getParsingContext().getNestingDepth();
    int outside = json.currentToken().isStructStart() ? depth - 1 : depth;
    String function = "";
    List<@Nullable Object> arguments = List.of();
    cells = 0;
    try {
      require(json.isExpectedStartObjectToken(), "A call must be an object." + SHAPE);
      for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
        json.nextToken();
        switch (field) {
          case "function" -> function = text("function must be a name in quotes.");
          case "arguments" -> arguments = arguments();
          default -> throw CellError.value("The call has the unknown field \"" + field + "\".");
        }
      }
      require(!function.isEmpty(), "The call names no function." + SHAPE);
      return new Request.Call(function, arguments, null);
    } catch (CellError problem) {
      while (json.getParsingContext().getNestingDepth() > outside) {
        json.nextToken();
      }
      return new Request.Call(function, List.of(), problem);
    }
  }

  private List<@Nullable Object> arguments() throws IOException {
    require(json.isExpectedStartArrayToken(), "arguments must be an array, in their order.");
    List<@Nullable Object> arguments = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      arguments.add(json.isExpectedStartArrayToken() ? range(arguments.size() + 1) : cell());
    }
    return arguments;
  }

  /** An array of rows, or one row on its own. */
  private Object[][] range(int place) throws IOException {
    List<Object[]> rows = new ArrayList<>();
    if (json.nextToken() != JsonToken.START_ARRAY) {
      rows.add(row());
    } else {
      do {
        require(json.isExpectedStartArrayToken(), "An array must hold rows or cells, not both.");
        json.nextToken();
        rows.add(row());
      } while (json.nextToken() != JsonToken.END_ARRAY);
    }
    int width = rows.get(0).length;
    for (Object[] row : rows) {
      if (row.length != width) {
        throw CellError.value(
            "Argument %s has rows of %s and of %s cells. Fill the shorter with null."
                .formatted(place, width, row.length));
      }
    }
    return rows.toArray(Object[][]::new);
  }

  /** From the row's first cell to its closing bracket. */
  private Object[] row() throws IOException {
    List<@Nullable Object> row = new ArrayList<>();
    for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
      row.add(cell());
    }
    require(!row.isEmpty(), "An array is empty. Write null for an argument that is left out.");
    return row.toArray();
  }

  private @Nullable Object cell() throws IOException {
    if (++cells > limits.cells()) {
      throw CellError.num(
          "The arguments are past the server's limit of %s cells in a call (--max-cells)."
              .formatted(limits.cells()));
    }
    return switch (json.currentToken()) {
      case VALUE_NULL -> null;
      case VALUE_STRING -> json.getText();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number();
      case START_OBJECT -> error();
      default -> throw CellError.value("A cell holds an array, but a range has two dimensions.");
    };
  }

  private double number() throws IOException {
    double number = json.getDoubleValue();
    if (!Double.isFinite(number)) {
      throw CellError.num("A number is larger than a cell can hold.");
    }
    return number;
  }

  private CellError error() throws IOException {
    String advice = "An object in a cell must be an error, such as {\"error\":\"#N/A\"}.";
    String code = "";
    String message = "";
    for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
      json.nextToken();
      switch (field) {
        case "error" -> code = text(advice);
        case "message" -> message = text(advice);
        default -> json.skipChildren();
      }
    }
    return new CellError(
        CellError.Code.of(code).orElseThrow(() -> CellError.value(advice)), message);
  }

  private String text(String advice) throws IOException {
    require(json.currentToken() == JsonToken.VALUE_STRING, advice);
    return json.getText();
  }

  private static void require(boolean condition, String advice) {
    if (!condition) {
      throw CellError.value(advice);
    }
  }

  private static Refusal unreadable(String cause) {
    return new Refusal(HttpStatus.BAD_REQUEST, cause + SHAPE);
  }
}
