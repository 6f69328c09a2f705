package org.contango.host.server.http;

import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Answers with one sentence, in place of a web page, where Jetty itself refuses a request. */
public final class PlainErrors implements Request.Handler {
  public static final String STOPPING = "The server is stopping. Send the request again.";

  PlainErrors() {}

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    int status = response.getStatus();
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/plain; charset=utf-8");
    response.getHeaders().put("X-Content-Type-Options", "nosniff");
    if (status == HttpStatus.SERVICE_UNAVAILABLE_503) {
      response.getHeaders().put(HttpHeader.RETRY_AFTER, "1");
    }
    Content.Sink.write(response, true, sentence(status), callback);
    return true;
  }

  private static String sentence(int status) {
    return switch (status) {
      case HttpStatus.SERVICE_UNAVAILABLE_503 -> STOPPING;
      case HttpStatus.URI_TOO_LONG_414, HttpStatus.REQUEST_HEADER_FIELDS_TOO_LARGE_431 ->
          "The URL and the headers are past the server's limit of %s bytes. Send the call by POST to /v1/call."
              .formatted(Transport.HEAD_BYTES);
      case HttpStatus.BAD_REQUEST_400 ->
          "The request is not valid HTTP. In a URL, write a per cent sign as %25.";
      default -> "The request was refused: " + HttpStatus.getMessage(status) + ".";
    };
  }
}
