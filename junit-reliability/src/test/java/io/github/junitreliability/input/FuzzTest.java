package io.github.junitreliability.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitreliability.Domain;
import io.github.junitreliability.input.file.TableOptions;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.profile.ProfileSource;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.usagemodel.UsageChain;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever users write is either read, or refused with a message. */
@SuppressWarnings("unused") // The fixtures are read by reflection.
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 150);
  private static final List<String> PIECES =
      List.of(
          ("( ) [ ] { } , ; : . .. ' \" \\ # /* */ - + * / % ! = < && | ^ ~ @ _ 0 -1 0.5 1e9 1e-400 1e999 9223372036854775807"
                  + " 0x \n \t \0 \uD800 é else null wind a s length in -> & *a !! ---")
              .split(" ", -1));

  static final class Node {
    int key;
    Node next;
  }

  void test(
      @Domain(min = -15, max = 15) int wind,
      @Domain(maxLength = 2, min = 0, max = 2) int[] a,
      @Domain(values = {"x", "y"}) String s,
      @Domain(from = 0, to = 1, step = 0.25) double d,
      @Domain(nodes = 2, min = 0, max = 1) Node list) {}

  private static void fuzz(String seed, Consumer<String> reader) {
    reader.accept(seed);
    Random random = new Random(seed.hashCode());
    for (int round = 0; round < ROUNDS; round++) {
      StringBuilder text = new StringBuilder(seed);
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        int start = random.nextInt(text.length() + 1);
        int end = Math.min(text.length(), start + random.nextInt(4));
        text.replace(
            start, end, random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
      }
      try {
        reader.accept(text.toString());
      } catch (ConfigurationException e) {
        assertThat(e.getMessage()).hasSizeBetween(10, 1000);
      } catch (RuntimeException e) {
        throw new AssertionError("Crashed on " + text, e);
      }
    }
  }

  private static void read(ProfileSource profile) {
    InputSpace space = Fixtures.space(FuzzTest.class, "test", profile);
    if (space.predicates().isEmpty()) {
      assertThat(Fixtures.mass(Fixtures.measure(space))).isEqualTo("1/1");
    }
  }

  private static String sample(String name) {
    return TextFile.find(FuzzTest.class, name).text();
  }

  @ParameterizedTest
  @ValueSource(strings = {"weather.up", "weather.json", "weather.yaml", "weather.csv"})
  void profileFiles(String name) {
    fuzz(sample(name), text -> read(Fixtures.file(name, text)));
  }

  @Test
  void observations() {
    fuzz(
        "wind;s;d;count\n-3;x;0,25;2\n14;y;1;1\n",
        text -> read(Fixtures.file("t.csv", text, "wind : 4")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop.json", "shop.yaml", "shop.csv", "shop-sessions.csv", "shop.log"})
  void modelFiles(String name) {
    fuzz(
        sample(name),
        text ->
            UsageChain.read(
                new TextFile(name, text.getBytes(StandardCharsets.UTF_8)),
                stimulus -> stimulus,
                TableOptions.DEFAULT));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 <= wind, a[1] < 3 || !(s == 'x') && d / 2 > .1",
        "abs(wind % 3) != a[a.length - 1] * 2wind",
        "size(list) > 1 && list != null"
      })
  void conditions(String condition) {
    fuzz(condition, text -> read(Fixtures.scenarios(text + " : 0.5", "else : 0.5")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "normal(1, 2) in -3..9",
        "lognormal(1, 2)",
        "exponential(3)",
        "binomial(9, 1/3)",
        "poisson(2)",
        "geometric(0.5)",
        "zipf(9, 1.5)",
        "percentiles(0: -3, 50: 2, 99.9: 9)",
        "table(0: 1, 2..5: 30%)"
      })
  void distributions(String distribution) {
    fuzz("wind ~ " + distribution, text -> read(Fixtures.distributions(text)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t.jsonl {\"wind\":-3,\"a\":[0,2],\"b\":{\"s\":\"x\"}}\n{\"wind\":1,\"a\":[],\"b\":null}",
        "t.json [{\"wind\":-3,\"d\":0.25},{\"wind\":1,\"d\":1}]",
        "t.txt id | wind | s\n---+------+--\n | m/s |\n 1 | $3 | x\nTotal | 3 | y\n(2 rows)",
        "t.csv wind;count\n(-inf,0);1\n[0,5);2\n5+;1"
      })
  void exports(String file) {
    String[] parts = file.split(" ", 2);
    fuzz(parts[1], text -> read(Fixtures.file(parts[0], text)));
  }

  @Test
  void replays() {
    InputSpace space = Fixtures.space(FuzzTest.class, "test");
    fuzz(
        "wind = -1, a = [0, 2], s = 'x', d = 0.25, list = Node#1(key = 0, next = #1); draws@1 = [_, 3]; schedule = [main, 1]",
        text -> {
          Input input = space.parse(text);
          assertThat(space.parse(input.toString())).isEqualTo(input);
        });
  }

  @Test
  void refusesDeepNestingAndHugeInput() {
    Map<String, Supplier<ProfileSource>> cases =
        Map.of(
            "nested more than 100 deep", () -> Fixtures.scenarios("(".repeat(100_000) + " : 1"),
            "at most 1000 operators",
                () -> Fixtures.scenarios("wind" + " + 1".repeat(100_000) + " : 1"),
            "at most 400 digits", () -> Fixtures.scenarios("wind < 1e999999999 : 1"),
            "over 4096 bits", () -> Fixtures.scenarios("wind" + " * 1e300".repeat(9) + " > 0 : 1"),
            "nested more than 20 deep", () -> Fixtures.file("t.yaml", "[".repeat(100_000)),
            "at most 1000 rows",
                () -> Fixtures.file("t.csv", "wind,count\n" + "0..1,1\n".repeat(1001)));

    cases.forEach(
        (message, profile) ->
            assertThatThrownBy(() -> read(profile.get()))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(message));
  }

  @Test
  void refusesAFilePastItsSize(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("large.up"), new byte[3 << 20]);

    assertThatThrownBy(() -> TextFile.find(FuzzTest.class, file.toString()))
        .hasMessageContaining("larger than 2 MiB");
  }
}
