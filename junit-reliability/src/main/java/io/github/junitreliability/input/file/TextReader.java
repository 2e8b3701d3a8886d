package io.github.junitreliability.input.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.junitreliability.input.syntax.ConfigurationException;
import java.io.IOException;
import java.io.Reader;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** Reads a file's text with line feeds between its lines, its accents composed, and no markers. */
final class TextReader extends Reader {
  private static final int CHUNK = 1 << 15;
  private static final int LONGEST_ROW = 8_000_000;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /** What MS-DOS put at the end of a file. */
  private static final String END_MARK = "\u001A";

  private final String name;
  private final Reader raw;
  private final char[] chunk = new char[CHUNK];
  private String waiting = "";
  private String ready = "";
  private int position;
  private boolean started;
  private boolean ended;
  private long inRow;

  TextReader(String name, Reader raw) {
    this.name = name;
    this.raw = raw;
  }

  /** Says that a row is over. One that goes on and on is refused before it fills the memory. */
  void endRow() {
    inRow = 0;
  }

  /** The next line, without its end; null if there is none. */
  @Nullable String line() throws IOException {
    StringBuilder line = new StringBuilder();
    while (fill()) {
      int end = ready.indexOf('\n', position);
      line.append(ready, position, end < 0 ? ready.length() : end);
      position = end < 0 ? ready.length() : end + 1;
      if (end >= 0) {
        endRow();
        return line.toString();
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, ready.length() - position);
    ready.getChars(position, position + count, target, offset);
    position += count;
    return count;
  }

  private boolean fill() throws IOException {
    while (position == ready.length() && !ended) {
      int read = raw.read(chunk);
      ended = read < 0;
      inRow += read;
      if (inRow > LONGEST_ROW) {
        throw new ConfigurationException(
            name,
            "a row has more than 8 million characters. Look for a quote that is never closed, or export fewer fields.");
      }
      int before = waiting.length();
      waiting = waiting.concat(new String(chunk, 0, Math.max(0, read)));
      int cut = ended ? waiting.length() : lastBoundary(before);
      ready = tidied(waiting.substring(0, cut));
      position = 0;
      waiting = waiting.substring(cut);
    }
    return position < ready.length();
  }

  /**
   * The last place from some position on that parts neither a line's end nor a letter's accents.
   */
  private int lastBoundary(int from) {
    for (int i = waiting.length() - 1; i >= from && i > 0; i--) {
      if (waiting.charAt(i) < 128 && waiting.charAt(i - 1) != '\r') {
        return i;
      }
    }
    return 0;
  }

  private String tidied(String part) {
    if (part.indexOf(0) >= 0) {
      throw new ConfigurationException(
          name, "this is not a text file. Export it as text in UTF-8.");
    }
    int start = 0;
    while (!started && part.startsWith(BYTE_ORDER_MARK, start)) {
      start++;
    }
    started |= start < part.length();
    int end = part.length() - (ended && part.endsWith(END_MARK) ? 1 : 0);
    String lines = part.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
    // No character of Latin-1 changes, and that is much quicker to see.
    return new String(lines.getBytes(ISO_8859_1), ISO_8859_1).equals(lines)
        ? lines
        : Normalizer.normalize(lines, Normalizer.Form.NFC);
  }

  @Override
  public void close() throws IOException {
    raw.close();
  }
}
