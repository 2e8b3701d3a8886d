package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.path.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.commons.lang3.time.DateUtils;
import org.apache.commons.lang3.time.FastDateFormat;
import org.junit.jupiter.api.Test;

/** The everyday tests that the interpreter does not decide, and must not pretend to. */
class UndecidedTest {
  @Test
  void whatIsNotModelledIsLeftToTheRealJvm() {
    for (String name :
        List.of("namesAreCollated", "payloadSurvivesCompression", "serializationClones")) {
      assertGrey(name, Outcome.Grey.Reason.NOT_MODELLED);
    }
  }

  @Test
  void aLibraryThatReadsTheClockIsNoFunctionOfTheInput() {
    assertGrey("dateUtilsTruncate", Outcome.Grey.Reason.NOT_A_FUNCTION);
  }

  private static void assertGrey(String name, Outcome.Grey.Reason reason) {
    Explored explored = Explored.of(Fixtures.class, name);
    assertThat(explored.masses()).as(name).isEqualTo("0 0 1");
    assertThat(explored.outcomes(Outcome.Grey.class))
        .extracting(Outcome.Grey::reason)
        .containsOnly(reason);
  }

  static class Fixtures {
    void namesAreCollated(@Domain(values = {"\u00e4b", "Zoo", "ac"}) String name) {
      assertTrue(java.text.Collator.getInstance(Locale.GERMAN).compare(name, "b") < 0);
    }

    void payloadSurvivesCompression(@Domain(min = 0, max = 3) int size) throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (var out = new java.util.zip.GZIPOutputStream(bytes)) {
        out.write(new byte[size]);
      }
      assertTrue(bytes.size() < 23);
    }

    void serializationClones(@Domain(min = 0, max = 3) int x) {
      assertEquals(List.of(2), SerializationUtils.clone(new ArrayList<>(List.of(x))));
    }

    void dateUtilsTruncate(@Domain(min = 22, max = 26) int hours) {
      assertEquals(
          "01",
          FastDateFormat.getInstance("dd", TimeZone.getTimeZone("GMT"))
              .format(DateUtils.addHours(new Date(0), hours)));
    }
  }
}
