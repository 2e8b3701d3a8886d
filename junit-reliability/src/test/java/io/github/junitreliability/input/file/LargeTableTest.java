package io.github.junitreliability.input.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.text.Normalizer;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tables that outgrow the dictionaries, and the part of a file that is held in memory. */
class LargeTableTest {
  private static final int ROWS = 140_000;

  private static DataTable open(TextFile file, String known) {
    return DataTable.open(file, List.of(), known::equals, List.of(), TableOptions.DEFAULT)
        .orElseThrow();
  }

  private static String id(int row) {
    return "ordre-é" + row * 7919L % 1_000_003;
  }

  private static TextFile orders() {
    StringBuilder text = new StringBuilder("id,amount\r\n");
    IntStream.range(0, ROWS)
        .forEach(row -> text.append(id(row)).append(',').append(row % 9).append("\r\n"));
    String decomposed = Normalizer.normalize(text, Normalizer.Form.NFD);
    return new TextFile("orders.csv", decomposed.getBytes(UTF_8));
  }

  @Test
  void aColumnThatOneTestLeftOutIsWholeForTheNext() {
    TextFile file = orders();
    DataTable first = open(file, "amount");
    assertThatThrownBy(() -> first.forEachRow(row -> row.cell(0)))
        .hasMessageContaining("not required");

    DataTable second = open(file, "id");
    second.require(List.of(0, 1));
    List<String> rows = new ArrayList<>();
    second.forEachRow(row -> rows.add(row.line() + " " + row.cell(0) + " " + row.cell(1)));
    assertThat(rows)
        .isEqualTo(
            IntStream.range(0, ROWS)
                .mapToObj(row -> (row + 2) + " " + id(row) + " " + row % 9)
                .toList());
  }

  @Test
  void aFileIsOpenedForTheFirstTestOnly() throws IOException {
    byte[] bytes = ("amount\n" + "1234567\n".repeat(300_000)).getBytes(UTF_8);
    AtomicInteger opened = new AtomicInteger();
    TextFile file =
        new TextFile(
            "t.csv",
            new FileContent(
                "t.csv",
                () -> {
                  opened.incrementAndGet();
                  return new ByteArrayInputStream(bytes);
                }));
    open(file, "amount");
    int before = opened.get();

    assertThat(open(file, "amount").size()).isEqualTo(300_000);
    assertThat(opened).hasValue(before);
  }

  @Test
  void aQuoteThatIsNeverClosedDoesNotFillTheMemory() {
    String text = "amount\n" + "1\n".repeat(100) + "\"" + "1234567\n".repeat(1_100_000);
    assertThatThrownBy(() -> open(new TextFile("t.csv", text.getBytes(UTF_8)), "amount"))
        .hasMessageContaining("a row has more than 8 million characters");
  }

  @Test
  void timestampsAreOrderedAsJavaTimeOrdersThem() {
    Random random = new Random(2);
    Moments moments = new Moments(300);
    List<OffsetDateTime> times = new ArrayList<>();
    for (int row = 0; row < 300; row++) {
      times.add(
          Instant.ofEpochSecond(
                  1_700_000_000 + random.nextInt(row % 2 == 0 ? 3 : 9_000),
                  random.nextInt(4) * 250_000_001L)
              .atOffset(ZoneOffset.ofTotalSeconds(1_800 * random.nextInt(-1, 2))));
      assertThat(
              moments.read(row, times.get(row).toString().replace('T', " T".charAt(row % 3 % 2))))
          .isTrue();
      for (int other = 0; other < row; other++) {
        assertThat(Integer.signum(moments.compare(row, other)))
            .isEqualTo(
                Integer.signum(times.get(row).toInstant().compareTo(times.get(other).toInstant())));
      }
    }
    assertThat(moments.read(0, "2025-02-30T10:00:07Z")).isFalse();
  }
}
