package io.github.junitreliability.benchmarks.bugs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Bugs in parsing and formatting. */
final class TextBugs {
  static final String WORDS = "abcdefghijklmnopqrstuvwxyz ";
  static final String PRICES = "abcdefghijklmnopqrstuvwxyz0123456789 .$";
  static final String ADDRESSES = "0123456789.:abcdef";
  static final String PIXELS = "bw";
  static final String MARKUP = "&<;amplt ";

  private static final Pattern NUMBER = Pattern.compile("[1-9]\\d*");

  @ReliabilityTest
  void grouping(long amount) {
    assertEquals(amount, Long.parseLong(grouped(amount).replace(",", "")));
  }

  private static String grouped(long amount) {
    StringBuilder text = new StringBuilder(Long.toString(Math.abs(amount)));
    for (int at = text.length() - 3; at > 0; at -= 3) {
      text.insert(at, ',');
    }
    return amount < 0 ? "-" + text : text.toString();
  }

  @ReliabilityTest
  void fileSize(@Domain(min = 0, max = 1_000_000_000_000L) long bytes) {
    double size = bytes;
    int unit = 0;
    for (; size >= 1000; size /= 1000) {
      unit++;
    }
    String text = String.format(Locale.ROOT, "%.1f %cB", size, " kMGT".charAt(unit));
    assertTrue(text.indexOf('.') <= 3, text);
  }

  @ReliabilityTest
  void initials(@Domain(maxLength = 20, chars = WORDS) String name) {
    StringBuilder initials = new StringBuilder();
    if (!name.isBlank()) {
      for (String word : name.trim().split(" ")) {
        initials.append(Character.toUpperCase(word.charAt(0)));
      }
    }
    assertTrue(initials.length() <= name.length());
  }

  @ReliabilityTest
  void csv(
      int id,
      @Domain(maxLength = 20, chars = WORDS) String name,
      @Domain(maxLength = 20, chars = WORDS) String note) {
    String line = String.join(",", Integer.toString(id), name, note);
    assertEquals(List.of(Integer.toString(id), name, note), List.of(line.split(",")));
  }

  @ReliabilityTest
  void template(@Domain(maxLength = 20, chars = PRICES) String item) {
    assertEquals("You bought " + item + ".", "You bought {item}.".replaceAll("\\{\\w+}", item));
  }

  @ReliabilityTest
  void port(@Domain(maxLength = 20, chars = ADDRESSES) String address) {
    String last = address.substring(address.lastIndexOf(':') + 1);
    int port = NUMBER.matcher(last).matches() ? Math.min(Integer.parseInt(last), 65_535) : 80;
    assertTrue(port >= 1 && port <= 65_535);
  }

  @ReliabilityTest
  void hex(@Domain(maxLength = 20) byte[] digest) {
    StringBuilder text = new StringBuilder();
    for (byte part : digest) {
      text.append(Integer.toHexString(part & 0xFF));
    }
    assertArrayEquals(digest, HexFormat.of().parseHex(text));
  }

  @ReliabilityTest
  void runLength(@Domain(maxLength = 20, chars = PIXELS) String row) {
    assertEquals(row, expanded(compressed(row)));
  }

  private static String compressed(String row) {
    StringBuilder code = new StringBuilder();
    int start = 0;
    for (int end = 1; end <= row.length(); end++) {
      if (end == row.length() || row.charAt(end) != row.charAt(start)) {
        code.append(end - start).append(row.charAt(start));
        start = end;
      }
    }
    return code.toString();
  }

  private static String expanded(String code) {
    StringBuilder row = new StringBuilder();
    for (int at = 0; at < code.length(); at += 2) {
      row.append(code.substring(at + 1, at + 2).repeat(code.charAt(at) - '0'));
    }
    return row.toString();
  }

  @ReliabilityTest
  void entities(@Domain(maxLength = 20, chars = MARKUP) String text) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;");
    assertEquals(text, escaped.replace("&amp;", "&").replace("&lt;", "<"));
  }
}
