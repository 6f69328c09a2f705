package org.contango.host.server.http;

import java.time.Duration;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Reads and drops what a client still sends after it was answered. A socket that is closed with
 * bytes unread is reset, and the client then sees a broken connection in place of the refusal. The
 * wait holds no thread.
 */
final class BodyDrain extends Handler.Wrapper {
  private static final Duration LONGEST = Duration.ofSeconds(30);

  @Override
  public boolean handle(
      org.eclipse.jetty.server.Request request, Response response, Callback callback)
      throws Exception {
    Unread unread = new Unread(request);
    Runnable answered = () -> unread.drop(System.nanoTime() + LONGEST.toNanos(), callback);
    return super.handle(unread, response, Callback.from(answered, callback::failed));
  }

  private static final class Unread extends org.eclipse.jetty.server.Request.Wrapper {
    Unread(org.eclipse.jetty.server.Request request) {
      super(request);
    }

    /** Jetty would give up on the body here, and close the connection after the answer. */
    @Override
    public boolean consumeAvailable() {
      return waitsForLeave() ? super.consumeAvailable() : true;
    }

    void drop(long deadline, Callback done) {
      while (!waitsForLeave() && System.nanoTime() - deadline < 0) {
        Content.Chunk chunk = read();
        if (chunk == null) {
          demand(() -> drop(deadline, done));
          return;
        }
        chunk.release();
        if (chunk.isLast() || Content.Chunk.isFailure(chunk)) {
          break;
        }
      }
      done.succeeded();
    }

    /** A client that asked before it sent its body, and was refused, sends none. */
    private boolean waitsForLeave() {
      return getHeaders().contains(HttpHeader.EXPECT)
          && org.eclipse.jetty.server.Request.getContentBytesRead(this) == 0;
    }
  }
}
