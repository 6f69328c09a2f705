package org.contango.host.table;

import com.google.common.annotations.VisibleForTesting;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.contango.host.table.Table.Row;
import org.contango.host.table.Table.RowHandler;
import org.jspecify.annotations.Nullable;

/**
 * A file's rows, kept from the first pass over them, since parsing is most of a pass's time and a
 * list takes at least two. The file is parsed again if they would fill more than an eighth of the
 * heap, or if the collector has needed their memory. Safe to share between threads.
 */
final class RowCache implements Sections.Source {
  /** Well under the size at which G1 gives an array a region of its own. */
  private static final int BLOCK_BYTES = 1 << 17;

  private final Sections.Source file;
  private final long mostBytes;
  private volatile @Nullable List<SoftReference<PackedRows>> blocks;
  private volatile boolean tried;

  RowCache(Sections.Source file) {
    this(file, Runtime.getRuntime().maxMemory() / 8);
  }

  @VisibleForTesting
  RowCache(Sections.Source file, long mostBytes) {
    this.file = file;
    this.mostBytes = mostBytes;
  }

  @Override
  public void forEach(RowHandler handler) throws IOException {
    List<SoftReference<PackedRows>> kept = blocks;
    if (kept != null) {
      replay(kept, handler);
    } else if (tried) {
      file.forEach(handler);
    } else {
      tried = true;
      Recorder recorder = new Recorder(handler);
      file.forEach(recorder);
      blocks = recorder.finish();
    }
  }

  private void replay(List<SoftReference<PackedRows>> kept, RowHandler handler) throws IOException {
    long rows = 0;
    for (SoftReference<PackedRows> reference : kept) {
      PackedRows block = reference.get();
      if (block == null) {
        blocks = null;
        resume(rows, handler);
        return;
      }
      block.forEach(handler);
      rows += block.lines().length();
    }
  }

  private void resume(long skipped, RowHandler handler) throws IOException {
    AtomicLong seen = new AtomicLong();
    file.forEach(
        row -> {
          if (seen.incrementAndGet() > skipped) {
            handler.accept(row);
          }
        });
  }

  /** Does to one block what the collector may do to any. */
  @VisibleForTesting
  void drop(int block) {
    Objects.requireNonNull(blocks).get(block).clear();
  }

  /** Packs each row before it hands it on. */
  private final class Recorder implements RowHandler {
    private final RowHandler handler;
    private final List<SoftReference<PackedRows>> packed = new ArrayList<>();
    private PackedRows.Builder block = new PackedRows.Builder();
    private long bytes;

    Recorder(RowHandler handler) {
      this.handler = handler;
    }

    @Override
    public void accept(Row row) throws IOException {
      if (bytes <= mostBytes) {
        block.add(row);
        if (block.bytes() >= BLOCK_BYTES) {
          endBlock();
        }
      }
      handler.accept(row);
    }

    private void endBlock() {
      bytes += block.bytes();
      packed.add(new SoftReference<>(block.build()));
      block = new PackedRows.Builder();
      if (bytes > mostBytes) {
        packed.clear();
      }
    }

    /** All the rows, or null if they are too many. */
    @Nullable List<SoftReference<PackedRows>> finish() {
      endBlock();
      return bytes > mostBytes ? null : packed;
    }
  }
}
