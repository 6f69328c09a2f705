package org.contango.host.server;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.xml.XmlEscapers;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.contango.host.catalog.Argument;
import org.contango.host.catalog.Catalog;
import org.contango.host.catalog.SheetFunction;
import org.contango.host.server.capacity.Limits;
import org.contango.host.server.http.AccessGuard;
import org.contango.host.server.http.ListenAddress;

/**
 * The files of the Office.js add-in, made from the catalogue. Office loads them from its own pages,
 * so their origin is not checked. Those that carry the token are given only to whoever shows it.
 */
final class OfficeAddIn {
  private static final String FOLDER = "/office/";
  private static final int SECONDS_A_DAY = 86_400;

  private final Catalog catalog;
  private final ListenAddress listener;
  private final Limits limits;

  OfficeAddIn(Catalog catalog, ListenAddress listener, Limits limits) {
    this.catalog = catalog;
    this.listener = listener;
    this.limits = limits;
  }

  void route(RoutesConfig routes, AccessGuard guard) {
    routes.get(
        FOLDER + "manifest.xml",
        http -> secret(http, guard, "application/xml").result(filled(http, "manifest.xml")));
    routes.get(
        FOLDER + "functions.html",
        http ->
            secret(http, guard, "text/html")
                // Office frames this page, and its runtime comes from Microsoft.
                .removeHeader("Content-Security-Policy")
                .result(filled(http, "functions.html")));
    routes.get(
        FOLDER + "functions.js",
        http -> secret(http, guard, "text/javascript").result(script(http)));
    routes.before(
        FOLDER + "functions.json",
        http ->
            http.header("Access-Control-Allow-Origin", "*").header("Cache-Control", "no-cache"));
    routes.get(FOLDER + "functions.json", FunctionServer.document(this::metadata));
    for (String icon : List.of(FOLDER + "icon-32.png", FOLDER + "icon-64.png")) {
      routes.get(icon, http -> http.contentType("image/png").result(Resources.bytes(icon)));
    }
  }

  private static Context secret(Context http, AccessGuard guard, String type) {
    guard.requireToken(http);
    return http.header("Cache-Control", "no-store").contentType(type + "; charset=utf-8");
  }

  private String filled(Context http, String file) {
    return Resources.text(FOLDER + file)
        .replace("{version}", version(Instant.now()))
        .replace("{query}", query())
        .replace("{url}", XmlEscapers.xmlAttributeEscaper().escape(url(http)));
  }

  /**
   * Office takes a changed manifest, such as one with a new address or token, only at a higher
   * version. The server remembers no earlier one, so the version is the time: day, second and
   * millisecond, each within Office's five digits. It starts above the 1 of older manifests.
   */
  static String version(Instant now) {
    long second = now.getEpochSecond();
    return "2.%s.%s.%s"
        .formatted(second / SECONDS_A_DAY, second % SECONDS_A_DAY, now.toEpochMilli() % 1000);
  }

  private String script(Context http) {
    ObjectNode facts =
        Json.MAPPER
            .createObjectNode()
            .put("callUrl", url(http) + "/v1/call" + query())
            .put("errorsFunction", Answers.ERRORS_FUNCTION)
            .put("maxCalls", limits.calls())
            .put("maxBytes", limits.bodyBytes())
            .put("answerMillis", limits.requestTime().toMillis());
    ArrayNode names = facts.putArray("functions");
    catalog.functions().forEach(function -> names.add(function.name()));
    return Resources.text(FOLDER + "functions.js") + "\nstartContango(" + facts + ");\n";
  }

  /** Every argument and result is a range of any cells, so the functions read them as elsewhere. */
  private ObjectNode metadata() {
    ObjectNode metadata = Json.MAPPER.createObjectNode().put("allowErrorForDataTypeAny", true);
    ArrayNode functions = metadata.putArray("functions");
    for (SheetFunction function : catalog.functions()) {
      ObjectNode entry =
          functions
              .addObject()
              .put("id", function.name())
              .put("name", function.name())
              .put("description", function.description());
      entry.putObject("options").put(function.isVolatile() ? "volatile" : "cancelable", true);
      entry.putObject("result").put("dimensionality", "matrix");
      ArrayNode parameters = entry.putArray("parameters");
      for (Argument argument : function.arguments()) {
        parameters
            .addObject()
            .put("name", argument.name())
            .put("description", argument.description())
            .put("type", "any")
            .put("dimensionality", "matrix")
            .put("optional", argument.optional());
      }
    }
    return metadata;
  }

  private String url(Context http) {
    return Objects.requireNonNullElse(listener.origin(), http.scheme() + "://" + http.host());
  }

  private String query() {
    return listener.token() == null
        ? ""
        : "?" + AccessGuard.TOKEN_PARAMETER + "=" + listener.token();
  }
}
