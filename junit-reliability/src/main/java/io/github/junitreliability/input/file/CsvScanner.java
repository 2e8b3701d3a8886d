package io.github.junitreliability.input.file;

import java.io.IOException;
import java.io.Reader;
import java.text.ParseException;

/**
 * Splits delimited text into rows as in RFC 4180, but allows spaces around a quoted cell, and
 * quotes within one that is not. It makes no strings, which is most of what a general parser's time
 * goes to.
 */
final class CsvScanner {
  private static final int CHUNK = 1 << 13;
  private static final int END = -1;

  private final Reader text;
  private final char delimiter;
  private final char[] chunk = new char[CHUNK];
  private int position;
  private int limit;
  private int linesRead;

  /** Text in which a line ends with a line feed. */
  CsvScanner(Reader text, char delimiter) {
    this.text = text;
    this.delimiter = delimiter;
  }

  /** The number of lines before the next row. */
  int linesRead() {
    return linesRead;
  }

  /**
   * Reads a row's stripped cells, without the blank ones at its end; false if there is none.
   *
   * @throws ParseException if a quote is out of place
   */
  boolean next(RowBuffer row) throws IOException, ParseException {
    row.clear();
    if (peek() == END) {
      return false;
    }
    int after;
    do {
      int mark = row.mark();
      skipSpaces();
      if (peek() == '"') {
        quoted(row);
      } else {
        copyUntil(delimiter, row);
      }
      row.set(row.size(), mark);
      row.strip(row.size() - 1);
      after = take();
    } while (after == delimiter);
    if (after != '\n' && after != END) {
      throw new ParseException(
          "text follows a closing quote. Write a quote within quotes twice.", 0);
    }
    linesRead++;
    row.dropBlankEnd();
    return true;
  }

  private void quoted(RowBuffer row) throws IOException, ParseException {
    position++;
    while (true) {
      copyUntil('"', row);
      int stop = take();
      if (stop == END) {
        throw new ParseException("a quote is never closed. Close it.", 0);
      } else if (stop == '\n') {
        linesRead++;
      } else if (peek() == '"') {
        position++;
      } else {
        skipSpaces();
        return;
      }
      row.append(chunk, position - 1, 1);
    }
  }

  /** Copies up to a character, or the end of the line. */
  private void copyUntil(char stop, RowBuffer row) throws IOException {
    do {
      int end = position;
      while (end < limit && chunk[end] != stop && chunk[end] != '\n') {
        end++;
      }
      row.append(chunk, position, end - position);
      position = end;
    } while (position == limit && peek() != END);
  }

  private void skipSpaces() throws IOException {
    for (int next = peek();
        next != END && next <= ' ' && next != '\n' && next != delimiter;
        next = peek()) {
      position++;
    }
  }

  private int take() throws IOException {
    return peek() == END ? END : chunk[position++];
  }

  private int peek() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, text.read(chunk));
    }
    return position < limit ? chunk[position] : END;
  }
}
