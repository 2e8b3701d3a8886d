package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.io.IOException;
import java.time.Month;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedList;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.BooleanUtils;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.EnumUtils;
import org.apache.commons.lang3.LocaleUtils;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Validate;
import org.apache.commons.lang3.builder.CompareToBuilder;
import org.apache.commons.lang3.builder.EqualsBuilder;
import org.apache.commons.lang3.builder.HashCodeBuilder;
import org.apache.commons.lang3.builder.ToStringBuilder;
import org.apache.commons.lang3.builder.ToStringStyle;
import org.apache.commons.lang3.concurrent.LazyInitializer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.commons.lang3.mutable.MutableInt;
import org.apache.commons.lang3.time.DurationFormatUtils;
import org.apache.commons.lang3.tuple.Pair;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Commons Lang, as application code uses it. */
class CommonsLangTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  public static class Box {
    private final int value;

    Box(int value) {
      this.value = value;
    }

    public int getValue() {
      return value;
    }
  }

  static class Fixtures {
    void stringUtilsFindBetween(@Domain(maxLength = 4, chars = "[]a") String text) {
      assertEquals(
          "a", StringUtils.defaultIfBlank(StringUtils.substringBetween(text, "[", "]"), "none"));
    }

    void objectUtilsFindTheMedian(@Domain(min = 0, max = 4) int x) {
      assertEquals(2, ObjectUtils.median(1, x, 3));
    }

    void mutableIntCounts(@Domain(min = 0, max = 4) int x) {
      MutableInt count = new MutableInt(x);
      count.increment();
      assertTrue(org.apache.commons.lang3.Range.of(2, 3).contains(count.toInteger()));
    }

    void booleansAreReadFromText(@Domain(maxLength = 3, chars = "yeson") String text) {
      assertNotNull(BooleanUtils.toBooleanObject(text));
    }

    void classUtilsListInterfaces(boolean linked) {
      assertThat(ClassUtils.getAllInterfaces(linked ? LinkedList.class : ArrayList.class))
          .contains(Deque.class);
    }

    void lazyInitializerRunsOnce(@Domain(min = 0, max = 2) int x) throws Exception {
      assertEquals(2, LazyInitializer.<Integer>builder().setInitializer(() -> 2 / x).get().get());
    }

    void stringsArePaddedAndCompared(@Domain(maxLength = 3, chars = "aB ") String text) {
      assertThat(
              StringUtils.difference(StringUtils.center(StringUtils.swapCase(text), 3, '*'), "*A*"))
          .isEmpty();
    }

    void enumUtilsFindConstants(@Domain(values = {"may", "JUNE", "never"}) String name) {
      assertEquals(Month.MAY, EnumUtils.getEnumIgnoreCase(Month.class, name, Month.JANUARY));
    }

    void compareToBuilderChains(@Domain(min = 0, max = 2) int x, @Domain(min = 0, max = 2) long y) {
      assertTrue(
          new CompareToBuilder().append(x, 1).append(new long[] {y}, new long[] {1}).toComparison()
              < 0);
    }

    void localeUtilsParse(@Domain(values = {"en_GB", "en-GB", "EN"}) String name) {
      assertEquals(Locale.UK, LocaleUtils.toLocale(name));
    }

    void validateChecksBounds(@Domain(min = 0, max = 6) int x) {
      Validate.inclusiveBetween(1, 5, x);
      Validate.isTrue(x % 2 == 0, "odd: %d", x);
    }

    void pairsCompare(@Domain(min = 0, max = 2) int x, @Domain(min = 0, max = 2) int y) {
      assertThat(Pair.of(x, y)).isLessThan(Pair.of(1, 1));
    }

    void exceptionUtilsFindTheRoot(@Domain(min = 0, max = 3) int x) {
      assertEquals(
          "IOException: 2",
          ExceptionUtils.getRootCauseMessage(new IllegalStateException(new IOException("" + x))));
    }

    void abbreviates(
        @Domain(maxLength = 5, chars = "a ") String text, @Domain(min = 3, max = 5) int width) {
      assertEquals(text, StringUtils.abbreviate(StringUtils.normalizeSpace(text), width));
    }

    void recognisesNumbers(@Domain(maxLength = 3, chars = "0x1.-") String text) {
      assertTrue(NumberUtils.isCreatable(text));
      assertTrue(NumberUtils.createNumber(text).intValue() > 0);
    }

    void reflectionEqualsComparesFields(@Domain(min = 0, max = 3) int x) {
      assertTrue(EqualsBuilder.reflectionEquals(new Box(x), new Box(2)));
      assertEquals(
          HashCodeBuilder.reflectionHashCode(new Box(x)),
          HashCodeBuilder.reflectionHashCode(new Box(2)));
    }

    void toStringBuilderListsFields(@Domain(min = 8, max = 11) int x) {
      assertEquals(
          "10", ToStringBuilder.reflectionToString(new Box(x), ToStringStyle.SIMPLE_STYLE));
    }

    void arrayUtilsRemove(@Domain(maxLength = 3, min = 0, max = 2) int[] values) {
      assertArrayEquals(
          new int[] {1}, ArrayUtils.removeAllOccurrences(ArrayUtils.addAll(values, 0), 0));
    }

    void durationIsFormatted(@Domain(min = 58, max = 62) int seconds) {
      assertEquals("01:00", DurationFormatUtils.formatDuration(seconds * 1000L, "mm:ss"));
    }
  }
}
