package io.github.junitreliability.input.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Has another thread fetch the next part of a large file, while the present one is parsed. */
final class ReadAhead extends InputStream {
  private static final int PART = 1 << 20;

  private final InputStream source;
  private FutureTask<byte[]> next;
  private InputStream part = nullInputStream();

  ReadAhead(InputStream source) {
    this.source = source;
    this.next = fetch(source);
  }

  private static FutureTask<byte[]> fetch(InputStream source) {
    FutureTask<byte[]> task =
        new FutureTask<>(
            () -> {
              byte[] bytes = new byte[PART];
              int count = source.readNBytes(bytes, 0, PART);
              return count == PART ? bytes : Arrays.copyOf(bytes, count);
            });
    Thread thread = new Thread(task, "reliability-file");
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  private InputStream part() throws IOException {
    try {
      if (part.available() == 0) {
        part = new ByteArrayInputStream(next.get());
        next = part.available() == 0 ? next : fetch(source);
      }
      return part;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  @Override
  public int read() throws IOException {
    return part().read();
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    return part().read(target, offset, length);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
