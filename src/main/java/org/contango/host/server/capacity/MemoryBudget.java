package org.contango.host.server.capacity;

import io.javalin.http.HttpStatus;
import java.util.concurrent.atomic.AtomicLong;

/** The memory that requests may hold between them, so that many large ones cannot fill the heap. */
public final class MemoryBudget {
  /** A request this small is never refused, whatever the others hold. */
  private static final long FREE_BYTES = 128 << 10;

  private final long capacity;
  private final AtomicLong taken = new AtomicLong();

  public MemoryBudget(long capacity) {
    this.capacity = capacity;
  }

  public Share share() {
    return new Share();
  }

  /** What one request holds. */
  public final class Share implements AutoCloseable {
    private long bytes;

    /** While the others hold little, any request that is within the limits fits. */
    public void take(long more) {
      bytes += more;
      long all = taken.addAndGet(more);
      if (all > capacity && bytes > FREE_BYTES && all - bytes > capacity / 4) {
        throw new Refusal(
            HttpStatus.SERVICE_UNAVAILABLE,
            "The server is busy: its memory is taken up by large requests. Try again shortly.");
      }
    }

    @Override
    public void close() {
      taken.addAndGet(-bytes);
    }
  }
}
