package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.net.InetAddresses;
import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.Undecided;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.text.NumberFormat;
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
class NotModelledTest {
  @Test
  void whatIsNotModelledIsLeftToTheRealJvm() {
    for (String name :
        List.of(
            "namesAreCollated",
            "payloadSurvivesCompression",
            "serializationClones",
            "manifestIsReadAsXml",
            "followersAreAbbreviated",
            "addressIsRecognised",
            "handlerIsLookedUp")) {
      assertGrey(name, Undecided.NOT_MODELLED);
    }
  }

  @Test
  void aLibraryThatReadsTheClockIsNoFunctionOfTheInput() {
    assertGrey("dateUtilsTruncate", Undecided.NOT_A_FUNCTION);
  }

  private static void assertGrey(String name, Undecided reason) {
    Explored explored = Explored.of(Fixtures.class, name);
    assertThat(explored.masses()).as(name).isEqualTo("0 0 1");
    assertThat(explored.outcomes(Outcome.Grey.class))
        .extracting(Outcome.Grey::reason)
        .containsOnly(reason);
  }

  static class Fixtures {

    void manifestIsReadAsXml(@Domain(min = 0, max = 2) int items) throws Exception {
      var document =
          javax.xml.parsers.DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(
                  new org.xml.sax.InputSource(
                      new StringReader("<a>" + "<b/>".repeat(items) + "</a>")));
      assertEquals(1, document.getElementsByTagName("b").getLength());
    }

    void followersAreAbbreviated(@Domain(min = 998, max = 1002) int count) {
      assertEquals(
          "1K",
          NumberFormat.getCompactNumberInstance(Locale.US, NumberFormat.Style.SHORT).format(count));
    }

    void addressIsRecognised(@Domain(min = 254, max = 257) int last) {
      assertTrue(InetAddresses.isInetAddress("10.0.0." + last));
    }

    void handlerIsLookedUp(@Domain(min = 0, max = 3) int x) throws Throwable {
      var handle =
          java.lang.invoke.MethodHandles.lookup()
              .findStatic(
                  Math.class,
                  "negateExact",
                  java.lang.invoke.MethodType.methodType(int.class, int.class));
      assertEquals(-2, (int) handle.invokeExact(x));
    }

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
