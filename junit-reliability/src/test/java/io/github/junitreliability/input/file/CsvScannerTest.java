package io.github.junitreliability.input.file;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import java.io.IOException;
import java.io.StringReader;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class CsvScannerTest {
  private static final String LETTERS = "ab1,,;\"\"  \t\n\né";

  /** Null if the text is refused. */
  private static @Nullable List<List<String>> scanned(String text) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    CsvScanner scanner = new CsvScanner(new StringReader(text), ',');
    try {
      for (RowBuffer row = new RowBuffer(); scanner.next(row); ) {
        rows.add(row.texts());
      }
    } catch (ParseException e) {
      return null;
    }
    rows.removeIf(List::isEmpty);
    return rows;
  }

  private static @Nullable List<List<String>> byJackson(String text) {
    List<List<String>> rows = new ArrayList<>();
    try (CsvParser parser =
        new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES).createParser(text)) {
      while (parser.nextToken() != null) {
        List<String> cells = new ArrayList<>();
        while (parser.nextToken() == JsonToken.VALUE_STRING) {
          cells.add(parser.getText().strip());
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        rows.add(cells);
      }
    } catch (IOException e) {
      return null;
    }
    rows.removeIf(List::isEmpty);
    return rows;
  }

  @Test
  void readsAndRefusesWhatJacksonDoes() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 20_000; round++) {
      StringBuilder text = new StringBuilder(round % 100 == 0 ? "x".repeat(8_185) : "");
      random
          .ints(random.nextInt(14), 0, LETTERS.length())
          .forEach(i -> text.append(LETTERS.charAt(i)));
      assertThat(scanned(text.toString()))
          .as(text.toString())
          .isEqualTo(byJackson(text.toString()));
    }
  }
}
