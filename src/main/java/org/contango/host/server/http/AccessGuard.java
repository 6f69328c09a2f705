package org.contango.host.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.net.URI;
import java.security.MessageDigest;
import java.util.Objects;
import org.contango.host.server.capacity.Refusal;

/** Keeps out whoever lacks the token, and web pages elsewhere that a user's browser has open. */
public final class AccessGuard {
  public static final String TOKEN_PARAMETER = "token";

  private static final String BEARER = "Bearer ";

  private final ListenAddress listener;

  public AccessGuard(ListenAddress listener) {
    this.listener = listener;
  }

  /**
   * Guards against DNS rebinding: a page whose name is pointed at this machine passes the browser's
   * same-origin check, and only the Host header shows it. A server that is open to the network
   * cannot know all of its names unless it is told, and has its token to rely on.
   */
  public void requireOwnHost(Context request) {
    String name = request.req().getServerName();
    URI url = listener.url();
    boolean named =
        url == null
            ? !ListenAddress.isLoopback(listener.host())
            : name.equalsIgnoreCase(url.getHost());
    if (!named && !ListenAddress.isLoopback(name)) {
      throw new Refusal(
          HttpStatus.FORBIDDEN,
          "This server does not answer to the name %s. If it should, start it with --url."
              .formatted(name));
    }
  }

  /** For the routes that compute or report. */
  public void requireOwnClient(Context request) {
    String origin = request.header("Origin");
    // A browser sends no Origin for an image or a link, but does say which site asked for it.
    String site = Objects.requireNonNullElse(request.header("Sec-Fetch-Site"), "none");
    boolean own =
        origin == null
            ? site.equals("none") || site.equals("same-origin")
            : origin.equalsIgnoreCase(request.scheme() + "://" + request.host())
                || origin.equalsIgnoreCase(listener.origin());
    if (!own) {
      throw new Refusal(
          HttpStatus.FORBIDDEN,
          "A web page elsewhere may not use this server. Behind a proxy, start it with --url.");
    }
    requireToken(request);
  }

  public void requireToken(Context request) {
    String token = listener.token();
    if (token != null
        && !MessageDigest.isEqual(offered(request).getBytes(UTF_8), token.getBytes(UTF_8))) {
      request.header("WWW-Authenticate", "Bearer realm=\"Contango\"");
      throw new Refusal(
          HttpStatus.UNAUTHORIZED,
          "The server's token is missing or wrong. Send it in the header \"Authorization: Bearer"
              + " TOKEN\", or add token=TOKEN to the URL's query.");
    }
  }

  private static String offered(Context request) {
    String header = request.header("Authorization");
    return header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
        ? header.substring(BEARER.length()).strip()
        : Objects.requireNonNullElse(request.queryParam(TOKEN_PARAMETER), "");
  }
}
