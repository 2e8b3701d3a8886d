package io.github.junitreliability.input.file;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Guesses the legacy code page of a file, which is not marked in it. */
final class CodePages {
  private static final int CHUNK = 1 << 16;
  private static final List<String> USUAL =
      List.of(
          "windows-1252",
          "windows-1250",
          "windows-1251",
          "windows-1253",
          "windows-1254",
          "x-MacRoman",
          "IBM850",
          "Shift_JIS",
          "GBK",
          "Big5",
          "EUC-KR");

  private CodePages() {}

  /** The words that are spelt differently from one code page to the next, in lower case. */
  static List<String> telling(Collection<String> words) {
    return words.stream()
        .filter(word -> word.chars().anyMatch(letter -> letter > 127))
        .map(word -> word.toLowerCase(Locale.ROOT))
        .distinct()
        .toList();
  }

  /** The code page in which most of some {@link #telling} words appear. */
  static Charset guess(FileContent content, List<String> words) throws IOException {
    String best = USUAL.get(0);
    int most = 0;
    for (String page : USUAL) {
      if (most < words.size() && Charset.isSupported(page)) {
        int found = found(content, Charset.forName(page), words);
        best = found > most ? page : best;
        most = Math.max(most, found);
      }
    }
    return Charset.forName(best);
  }

  private static int found(FileContent content, Charset page, List<String> words)
      throws IOException {
    List<String> missing = new ArrayList<>(words);
    int longest = words.stream().mapToInt(String::length).max().orElseThrow();
    char[] chunk = new char[CHUNK];
    String text = "";
    try (Reader reader = new InputStreamReader(content.open(), page)) {
      for (int read; !missing.isEmpty() && (read = reader.read(chunk)) >= 0; ) {
        text =
            text.substring(Math.max(0, text.length() - longest))
                + new String(chunk, 0, read).toLowerCase(Locale.ROOT);
        missing.removeIf(text::contains);
      }
    }
    return words.size() - missing.size();
  }
}
