package io.github.junitreliability.spf;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Runs a command and kills any processes that it leaves behind. The record is its result.
 *
 * @param output the end of what it printed
 */
record ChildProcess(boolean timedOut, int exitCode, String output) {
  private static final int OUTPUT_BYTES = 4000;

  /** Runs a command until it ends, the deadline passes or the thread is interrupted. */
  static ChildProcess run(ProcessBuilder command, Path log, long deadlineNanos) throws IOException {
    Process process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    boolean ended = false;
    try {
      ended = process.waitFor(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
    return new ChildProcess(!ended, process.onExit().join().exitValue(), tail(log));
  }

  private static String tail(Path log) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "r")) {
      byte[] end = new byte[(int) Math.min(file.length(), OUTPUT_BYTES)];
      file.seek(file.length() - end.length);
      file.readFully(end);
      return new String(end, StandardCharsets.UTF_8).strip();
    }
  }
}
