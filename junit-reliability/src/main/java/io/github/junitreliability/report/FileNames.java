package io.github.junitreliability.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitreliability.result.TestId;
import java.util.HexFormat;
import java.util.zip.CRC32;

/**
 * The names of report files: {@code <class>.<method>[.<profile>]}. A name follows from the test's
 * id alone, so forks and machines need no coordination. Where sanitising it loses characters, a
 * checksum of the id keeps it distinct.
 */
final class FileNames {
  /** Leaves room for a checksum and an extension within the usual limit of 255 bytes. */
  private static final int LONGEST = 200;

  private FileNames() {}

  static String of(TestId id) {
    String wanted = wanted(id);
    String safe = safe(wanted);
    return safe.equals(wanted) ? wanted : withChecksum(id);
  }

  static String withChecksum(TestId id) {
    CRC32 checksum = new CRC32();
    checksum.update((id.name() + "\0" + id.profile()).getBytes(UTF_8));
    return safe(wanted(id)) + "~" + HexFormat.of().toHexDigits((int) checksum.getValue());
  }

  private static String wanted(TestId id) {
    String test = id.className() + "." + id.methodName() + id.variant();
    return id.profile() == null ? test : test + "." + id.profile();
  }

  /** Keeps what every file system, locale and URL accepts, with one underscore for each gap. */
  private static String safe(String name) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < name.length() && safe.length() < LONGEST; i++) {
      char c = name.charAt(i);
      if (isSafe(c)) {
        safe.append(c);
      } else if (safe.isEmpty() || safe.charAt(safe.length() - 1) != '_') {
        safe.append('_');
      }
    }
    return safe.toString();
  }

  /** Whether a report can have this name, which then needs no escaping in a link. */
  static boolean isSafe(String name) {
    return name.chars().allMatch(c -> c == '~' || isSafe((char) c));
  }

  private static boolean isSafe(char c) {
    return c < 128 && (Character.isLetterOrDigit(c) || "._-$".indexOf(c) >= 0);
  }
}
