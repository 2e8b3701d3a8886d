package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.math.BigInteger;
import java.text.MessageFormat;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Scanner;
import java.util.StringTokenizer;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Strings, regular expressions, parsing and locales, as application code uses them. */
class StringsAndLocalesTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  enum Status {
    NEW,
    PAID,
    SHIPPED
  }

  static class Fixtures {
    void phoneNumberIsNormalised(@Domain(maxLength = 4, chars = "+0 1") String number) {
      assertThat(number.replace(" ", "").replaceFirst("^00", "+")).matches("\\+\\d+");
    }

    void mailAddressHasADomain(@Domain(maxLength = 4, chars = "a@.") String address) {
      String domain = address.substring(address.indexOf('@') + 1);
      assertThat(domain).isNotBlank().doesNotContain("@").isLowerCase();
    }

    void longMessageIsSplit(@Domain(min = 0, max = 9) int length) {
      List<String> parts =
          Pattern.compile(".{1,4}")
              .matcher("x".repeat(length))
              .results()
              .map(java.util.regex.MatchResult::group)
              .toList();
      assertThat(parts).last(org.assertj.core.api.InstanceOfAssertFactories.STRING).hasSize(4);
    }

    void initialsAreCapitals(@Domain(maxLength = 3, chars = "ab ") String name) {
      assertEquals(
          "A.B.",
          Stream.of(name.split(" "))
              .map(word -> Character.toUpperCase(word.charAt(0)) + ".")
              .collect(Collectors.joining()));
    }

    void accountNumberIsMasked(@Domain(maxLength = 5, chars = "1a") String number) {
      assertThat(number.replaceAll("\\d(?=\\w{2})", "*")).doesNotStartWith("1").hasLineCount(1);
    }

    void escapesAreTranslated(@Domain(maxLength = 3, chars = "\\n7") String text) {
      assertEquals(1, text.translateEscapes().codePoints().count());
    }

    void passwordIsStrong(@Domain(maxLength = 3, chars = "aB1!") String password) {
      assertThat(password)
          .containsPattern("\\d")
          .matches(text -> text.chars().anyMatch(Character::isUpperCase), "has a capital");
    }

    void templateIsFilled(@Domain(min = 8, max = 11) int count) {
      String text =
          Pattern.compile("\\$\\{(\\w+)}")
              .matcher("${n} items")
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(
                          String.valueOf(Map.of("n", count).get(found.group(1)))));
      assertThat(text).isEqualToIgnoringCase("10 ITEMS");
    }

    void textBlockIsIndented(@Domain(min = -1, max = 3) int width) {
      assertEquals(2, "a\n b\n".indent(width).lines().findFirst().orElseThrow().length());
    }

    void pluralIsChosen(@Domain(min = 0, max = 3) int files) {
      assertEquals(
          "2 files",
          MessageFormat.format(
              "{0,choice,0#no files|1#one file|1<{0,number,integer} files}", files));
    }

    void languageIsNegotiated(@Domain(values = {"de-CH", "fr;q=0.4,en", "x_"}) String header) {
      assertEquals(
          Locale.GERMAN,
          Locale.lookup(
              Locale.LanguageRange.parse(header), List.of(Locale.GERMAN, Locale.ENGLISH)));
    }

    void countryHasAName(@Domain(values = {"DE", "FR"}) String country) {
      assertEquals(
          "Germany",
          new Locale.Builder().setRegion(country).build().getDisplayCountry(Locale.ENGLISH));
    }

    void expressionIsTokenised(@Domain(maxLength = 4, chars = "1+ ") String text) {
      assertEquals(3, new StringTokenizer(text, "+", true).countTokens());
    }

    void emojiCountsOnce(@Domain(min = 65534, max = 65538) int codePoint) {
      assertEquals(2, new StringBuilder().appendCodePoint(codePoint).toString().length());
    }

    void statusIsParsed(@Domain(values = {"new", "PAID", "lost", ""}) String text) {
      assertTrue(
          EnumSet.range(Status.NEW, Status.PAID)
              .contains(Status.valueOf(text.toUpperCase(Locale.ROOT))));
    }

    void cardNumberPassesLuhn(@Domain(length = 3, chars = "0123456789") String digits) {
      int sum = 0;
      for (int i = 0; i < digits.length(); i++) {
        int digit = Character.getNumericValue(digits.charAt(i)) * (i % 2 + 1);
        sum += digit > 9 ? digit - 9 : digit;
      }
      assertEquals(0, sum % 10);
    }

    void ibanChecksumHolds(@Domain(min = 0, max = 30) int check) {
      assertEquals(
          BigInteger.ONE,
          new BigInteger("3704004405320130001314" + String.format("%02d", check + 70))
              .mod(BigInteger.valueOf(97)));
    }

    void csvLineIsSplit(@Domain(maxLength = 4, chars = "a, ") String line) {
      assertThat(
              Arrays.stream(line.split(","))
                  .map(String::strip)
                  .filter(Predicate.not(String::isEmpty))
                  .toList())
          .hasSize(1);
    }

    void slugHasNoAccents(@Domain(maxLength = 2, chars = "a\u00e9 -") String title) {
      assertTrue(
          Normalizer.normalize(title, Normalizer.Form.NFD)
              .replaceAll("\\p{M}", "")
              .matches("[a-z]+"));
    }

    void skuIsRecognised(@Domain(maxLength = 4, chars = "A1-") String sku) {
      Matcher matcher = Pattern.compile("(?<group>[A-Z]+)-(\\d+)").matcher(sku);
      assertTrue(matcher.matches());
      assertEquals("A", matcher.group("group"));
    }

    void inputIsScanned(@Domain(maxLength = 3, chars = "1 x") String input) {
      try (Scanner scanner = new Scanner(input)) {
        assertEquals(1, scanner.nextInt());
      }
    }

    void idIsParsed(@Domain(length = 1, chars = "0afz-") String last) {
      assertEquals(4, UUID.fromString("123e4567-e89b-42d3-a456-55664244000" + last).version());
    }

    void labelIsLocalised(@Domain(min = 1, max = 4) int day) {
      assertEquals(
          "02.03.2024",
          LocalDate.of(2024, 3, day)
              .format(
                  DateTimeFormatter.ofLocalizedDate(FormatStyle.MEDIUM)
                      .withLocale(Locale.GERMANY)));
    }
  }
}
