package org.contango.host.server;

import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.catalog.Values;
import org.contango.host.server.capacity.Deferred;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.capacity.MemoryBudget;
import org.contango.host.server.capacity.Refusal;
import org.contango.host.server.http.LimitedBody;
import org.contango.sheet.CellError;

/** The two ways to call a function: a batch in JSON, and one call in a URL. */
final class CallRoutes {
  private final Catalog catalog;
  private final Limits limits;
  private final Answers answers;
  private final MemoryBudget room = new MemoryBudget(Runtime.getRuntime().maxMemory() / 4);

  CallRoutes(Catalog catalog, Limits limits, Answers answers) {
    this.catalog = catalog;
    this.limits = limits;
    this.answers = answers;
  }

  /** Any content type will do, since Office's runtime can send only text/plain. */
  void batch(Context http) throws IOException {
    try (MemoryBudget.Share memory = room.share()) {
      Object[] results = answers.to(read(http, memory), memory);
      http.contentType(ContentType.APPLICATION_JSON);
      Json.writeResults(results, http.res().getOutputStream());
    }
  }

  /** Reads a list for a page, which then sends it as an argument. */
  void table(Context http) throws IOException {
    try (MemoryBudget.Share memory = room.share()) {
      PastedTable table =
          PastedTable.read(LimitedBody.of(http, limits.bodyBytes(), memory), limits.cells());
      http.contentType(ContentType.APPLICATION_JSON).result(Json.MAPPER.writeValueAsBytes(table));
    }
  }

  private Request read(Context http, MemoryBudget.Share memory) throws IOException {
    try {
      return RequestReader.read(LimitedBody.of(http, limits.bodyBytes(), memory), limits);
    } catch (IOException e) {
      // Javalin would answer a time-out itself, with an empty 408 that clients do not retry.
      if (e.getCause() instanceof TimeoutException) {
        throw new Refusal(
            HttpStatus.SERVICE_UNAVAILABLE,
            "The rest of the request did not come in time. Send it again.");
      }
      throw e;
    }
  }

  void single(Context http) {
    try (MemoryBudget.Share memory = room.share()) {
      Object answer = answers.to(new Request(List.of(callIn(http)), false, false), memory)[0];
      if (answer instanceof CellError error) {
        throw new Refusal(HttpStatus.UNPROCESSABLE_CONTENT, error.describe());
      }
      if (answer instanceof Deferred deferred) {
        throw new Refusal(HttpStatus.SERVICE_UNAVAILABLE, deferred.message());
      }
      http.contentType(FunctionServer.TEXT)
          .result(Values.joined(answer, Values::explained, "\t", "\n"));
    }
  }

  private Request.Call callIn(Context http) {
    String name = http.pathParam("name");
    try {
      SheetFunction function = catalog.find(name).orElseThrow(() -> catalog.unknown(name));
      String query = Objects.requireNonNullElse(http.queryString(), "");
      return new Request.Call(name, QueryReader.arguments(function, query), null);
    } catch (CellError problem) {
      return new Request.Call(name, List.of(), problem);
    }
  }
}
