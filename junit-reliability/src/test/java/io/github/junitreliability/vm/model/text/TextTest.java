package io.github.junitreliability.vm.model.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import io.github.junitreliability.explore.Explored;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.DecimalFormat;
import java.text.MessageFormat;
import java.text.NumberFormat;
import java.util.Base64;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Strings, builders, formatting and parsing. */
class TextTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  @Test
  void messagesCostNoPaths() {
    Explored explored = Explored.of(Messages.class, "words");
    assertThat(explored.paths).hasSize(2);
    assertThat(explored.masses()).isEqualTo("1/2 1/2 0");
  }

  @Test
  void onlyTheRealJvmWordsItsOwnExceptions() {
    assertThat(Explored.of(Messages.class, "readsAHelpfulMessage").masses()).isEqualTo("0 0 1");
    assertThat(Explored.of(Messages.class, "asksWhetherThereIsAMessage").masses())
        .isEqualTo("0 0 1");
  }

  static class Messages {
    void words(int x) {
      double d = x / 3.0;
      System.out.println("x " + x + d);
      System.out.printf("%08d %.2f %s%n", x, d, List.of(x));
      String text =
          new StringBuilder().append(x).append(' ').append(d)
              + String.join("-", "" + x, "" + d)
              + MessageFormat.format("{0} {1}", x, d)
              + new DecimalFormat("0.0").format(d)
              + BigDecimal.valueOf(2L * x + 1, 2)
              + Integer.toHexString(x)
              + Stream.of(d, d).map(String::valueOf).collect(Collectors.joining());
      if (x < 0) {
        throw new IllegalStateException("bad " + text);
      }
    }

    void asksWhetherThereIsAMessage(boolean unused) {
      assertNull(assertThrows(NullPointerException.class, () -> Class.forName(null)).getMessage());
    }

    void readsAHelpfulMessage(boolean unused) {
      int[] none = null;
      assertTrue(
          assertThrows(NullPointerException.class, () -> none[0]++).getMessage().contains("null"));
    }
  }

  static class Fixtures {

    void concatenates(
        @Domain(maxLength = 3, chars = "ab1") String s, @Domain(min = -12, max = 12) int x) {
      String text = s + x;
      assertFalse(text.contains("11"));
      assertTrue(new StringBuilder(text).append(x).reverse().toString().length() < 6);
    }

    void comparesLazyTexts(@Domain(min = -12, max = 12) int x, @Domain(min = -12, max = 12) int y) {
      assertNotEquals(x + "," + y, y + ",3");
      assertNotEquals(x + "" + y, "112");
      assertNotEquals(x + "-" + y, "1--2");
      assertNotEquals("a" + x, "a05");
      assertNotEquals("1" + x, "" + y);
      assertNotEquals(x + "a", "-0a");
      assertEquals("" + x, "-7");
    }

    void measuresLazyBuilders(@Domain(min = -120, max = 120) int x) {
      StringBuilder text = new StringBuilder("x").append(x);
      assertEquals(3, text.length());
      text.setLength(text.length() - 1);
      assertEquals("x-", text.toString());
    }

    void joins(@Domain(maxLength = 3, min = 8, max = 11) List<Integer> xs) {
      StringJoiner joiner = new StringJoiner(", ", "[", "]");
      xs.forEach(x -> joiner.add(x.toString()));
      assertEquals(xs.toString(), joiner.toString());
      assertTrue(joiner.length() < 9);
    }

    void keepsIdentities(boolean b, @Domain(min = 0, max = 3) int x) {
      assertSame(b ? "true" : "false", String.valueOf(b));
      String text = "n" + x;
      assertSame(text, text.concat(""));
      assertSame(text, text.trim());
      assertSame("n1", text.intern());
    }

    void formats(@Domain(min = -15, max = 15) int x) {
      assertTrue(
          String.format("%2$s|%1$05d|%<x|%1$-4d|%%|%3$b%n", x, "a", x > 2).startsWith("a|000"));
      assertEquals("7 7.50", "%d %.2f".formatted(x, x + 0.5));
    }

    void formatsInALocale(@Domain(min = 998, max = 1002) int x) {
      assertEquals(
          "1.000 1.000,0", String.format(Locale.GERMANY, "%,d %,.1f", x, BigDecimal.valueOf(x)));
    }

    void refusesBadFormats(@Domain(min = 0, max = 6) int x) {
      String unused =
          switch (x) {
            case 0 -> String.format("%q", x);
            case 1 -> String.format("%d %d", x);
            case 2 -> String.format("%f", x);
            case 3 -> String.format("%d", "a" + x);
            case 4 -> String.format("%c", x - 5);
            case 5 -> String.format("%#s", x);
            default -> String.format("%s", x);
          };
    }

    void refusesASymbolicValueOfTheWrongType(@Domain(min = 0, max = 6) int x) {
      String unused = String.format("%.2f", x);
    }

    void formatsDecimals(@Domain(from = -2, to = 2, step = 0.125) double d) {
      assertEquals("0.62", new DecimalFormat("#,##0.00").format(d));
    }

    void formatsMoney(@Domain(min = 995, max = 1005) long x) {
      assertEquals("$1,000.00", NumberFormat.getCurrencyInstance(Locale.US).format(x));
      assertEquals("100.000\u00a0%", NumberFormat.getPercentInstance(Locale.GERMANY).format(x));
      assertSame(Currency.getInstance("EUR"), Currency.getInstance(Locale.FRANCE));
    }

    void formatsMessages(@Domain(min = 998, max = 1002) int x) {
      assertEquals("1,000 of a", MessageFormat.format("{0} of {1}", x, "a"));
    }

    void parses(@Domain(maxLength = 3, chars = "-1.9x") String s) {
      assertTrue(s.contains(".") ? Double.parseDouble(s) > 1 : Integer.parseInt(s) > 10);
    }

    void parsesWhatItPrinted(@Domain(min = -20, max = 20) long x) {
      assertEquals(3, Integer.parseInt(Long.toString(x)) % 5);
    }

    void matchesPatterns(@Domain(maxLength = 4, chars = "a1@.") String s) {
      assertTrue(s.matches("\\w+@\\w+") || s.replaceAll("[.@]+", "-").split("-").length == 2);
    }

    void classifiesCharacters(@Domain(min = 0, max = 1000) char c) {
      assertTrue(
          Character.isLetterOrDigit(c) ? Character.isUpperCase(c) : Character.isWhitespace(c));
    }

    void changesCase(@Domain(maxLength = 2, chars = "aZ\u00df\u0130") String s) {
      assertEquals(s.length(), s.toUpperCase().length());
      assertEquals(s.length(), s.toLowerCase(Locale.ROOT).length());
    }

    void encodes(@Domain(maxLength = 2, chars = "a\u00e9\u20ac") String s) {
      byte[] bytes = s.getBytes(StandardCharsets.UTF_8);
      assertEquals(s, new String(bytes, Charset.forName("UTF-8")));
      assertEquals(4, Base64.getEncoder().encode(bytes).length);
    }

    void capturesOutput(@Domain(min = 0, max = 12) int x) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      PrintStream console = System.out;
      System.setOut(new PrintStream(bytes));
      System.out.printf("%d!", x);
      System.setOut(console);
      assertEquals(2, bytes.toString().length());
    }
  }
}
