package org.contango.host.server.http;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.contango.host.server.capacity.MemoryBudget;
import org.contango.host.server.capacity.Refusal;

/**
 * A request's body within the limits. One that does not state its length is counted as it comes.
 */
public final class LimitedBody extends FilterInputStream {
  /** A column of small numbers takes this many bytes in memory for each in JSON. */
  private static final int GROWTH = 12;

  private final long limit;
  private final MemoryBudget.Share share;
  private long count;

  private LimitedBody(Context request, long limit, MemoryBudget.Share share) {
    super(request.bodyInputStream());
    this.limit = limit;
    this.share = share;
  }

  public static InputStream of(Context request, long limit, MemoryBudget.Share share) {
    long stated = request.req().getContentLengthLong();
    requireWithin(stated, limit);
    share.take(GROWTH * Math.max(stated, 0));
    return stated < 0 ? new LimitedBody(request, limit, share) : request.bodyInputStream();
  }

  @Override
  public int read() throws IOException {
    int next = in.read();
    add(next < 0 ? 0 : 1);
    return next;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = in.read(buffer, offset, length);
    add(Math.max(read, 0));
    return read;
  }

  private void add(int bytes) {
    count += bytes;
    requireWithin(count, limit);
    share.take((long) GROWTH * bytes);
  }

  private static void requireWithin(long bytes, long limit) {
    if (bytes > limit) {
      throw new Refusal(
          HttpStatus.CONTENT_TOO_LARGE,
          "The request is past the server's limit of %s bytes (--max-megabytes). Split it up."
              .formatted(limit));
    }
  }
}
