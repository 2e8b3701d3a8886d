package io.github.junitreliability.report.allure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.junitreliability.report.format.Wording;
import io.qameta.allure.util.PropertiesUtils;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * Keeps our lines in the {@code environment.properties} of Allure's results, which is all that
 * Allure 2 and 3 show on their first page of anything but counts of tests. Other lines stay.
 */
public final class AllureEnvironment {
  private static final String BEGIN = "# junit-reliability: begin";
  private static final String END = "# junit-reliability: end";

  private AllureEnvironment() {}

  /** Does nothing unless Allure has written results. */
  public static void update(List<Map.Entry<String, String>> facts) {
    Path results =
        Path.of(
            PropertiesUtils.loadAllureProperties()
                .getProperty("allure.results.directory", "allure-results"));
    try {
      if (Files.isDirectory(results)) {
        update(results.resolve("environment.properties"), facts);
      }
    } catch (IOException e) {
      System.err.println(
          "WARNING: junit-reliability cannot add its figures to Allure (" + e + ").");
    }
  }

  static void update(Path file, List<Map.Entry<String, String>> facts) throws IOException {
    // This encoding gives back every byte as it was.
    List<String> lines =
        new ArrayList<>(Files.exists(file) ? Files.readAllLines(file, ISO_8859_1) : List.of());
    if (lines.contains(BEGIN) && lines.indexOf(BEGIN) < lines.indexOf(END)) {
      lines.subList(lines.indexOf(BEGIN), lines.indexOf(END) + 1).clear();
    }
    List<String> ours = new ArrayList<>(List.of(BEGIN));
    for (Map.Entry<String, String> fact : facts) {
      ours.add(fact.getKey().replace(" ", "\\ ") + "=" + ascii(Wording.oneLine(fact.getValue())));
    }
    ours.add(END);
    lines.addAll(0, ours);
    Files.write(file, lines, ISO_8859_1);
  }

  private static String ascii(String text) {
    StringBuilder escaped = new StringBuilder();
    for (char letter : text.toCharArray()) {
      escaped.append(
          letter == '\\'
              ? "\\\\"
              : letter < 127 ? String.valueOf(letter) : "\\u" + HexFormat.of().toHexDigits(letter));
    }
    return escaped.toString();
  }
}
