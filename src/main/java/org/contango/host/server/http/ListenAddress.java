package org.contango.host.server.http;

import com.google.common.base.CharMatcher;
import com.google.common.net.InetAddresses;
import java.net.URI;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens, and who may use it. One that other machines can reach has a token.
 *
 * @param port 0 for any that is free
 * @param url what clients type, where a proxy or a name stands between
 */
public record ListenAddress(
    String host, int port, @Nullable URI url, @Nullable String token, @Nullable SSLContext tls) {
  public static final String TOKEN_VARIABLE = "CONTANGO_TOKEN";

  /** What can stand in a URL and a header as it is. */
  private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9._~-]{16,512}");

  private static final Pattern ORIGIN = Pattern.compile("https?://[^/?#@]+/?");
  private static final String MAKE_ONE = " Make one with: openssl rand -hex 24";

  public ListenAddress {
    if (port < 0 || port > 65_535) {
      throw new IllegalArgumentException("--port is " + port + ", but must be from 0 to 65535.");
    }
    if (url != null && (url.getHost() == null || !ORIGIN.matcher(url.toString()).matches())) {
      throw new IllegalArgumentException(
          "--url is " + url + ", but must have no path and look like https://contango.example.");
    }
    if (token != null && !TOKEN.matcher(token).matches()) {
      throw new IllegalArgumentException(
          TOKEN_VARIABLE + " must be 16 to 512 letters, digits or . _ ~ - characters." + MAKE_ONE);
    }
    String reachedAt = url != null && isLoopback(host) ? url.getHost() : host;
    if (token == null && !isLoopback(reachedAt)) {
      throw new IllegalArgumentException(
          "Other machines can reach %s, so the environment must hold a token in %s.%s"
              .formatted(reachedAt, TOKEN_VARIABLE, MAKE_ONE));
    }
  }

  /** Any free port of this machine alone, with no token and no TLS. */
  public static ListenAddress local() {
    return new ListenAddress("127.0.0.1", 0, null, null, null);
  }

  /** Goes by the name alone. Asking DNS would let the owner of a name point it here. */
  static boolean isLoopback(String name) {
    String bare = CharMatcher.anyOf("[]").trimFrom(name);
    return bare.equalsIgnoreCase("localhost")
        || (InetAddresses.isInetAddress(bare) && InetAddresses.forString(bare).isLoopbackAddress());
  }

  /** The scheme and authority of the url, as a browser writes them in its Origin header. */
  public @Nullable String origin() {
    return url == null
        ? null
        : url.toString()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("/$", "")
            .replaceFirst("^(https://.*):443$|^(http://.*):80$", "$1$2");
  }

  /** Without the token. */
  @Override
  public String toString() {
    return host + ":" + port;
  }
}
