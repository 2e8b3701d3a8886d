package io.github.junitreliability.junit;

import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Attaches files to a test in JUnit's own reports. Reflection bridges the versions: {@code
 * publishFile} came with 5.12, and its media type moved to another package in 5.14.
 */
final class Attachments {
  private Attachments() {}

  /** Attaches a copy of the file, if this JUnit can. */
  static void attach(ExtensionContext test, Path file, String mediaType) {
    Arrays.stream(ExtensionContext.class.getMethods())
        .filter(method -> method.getName().equals("publishFile"))
        .min(Comparator.comparing(method -> method.isAnnotationPresent(Deprecated.class)))
        .ifPresent(publishFile -> publish(publishFile, test, file, mediaType));
  }

  private static void publish(Method publishFile, ExtensionContext test, Path file, String type) {
    Method parse =
        ReflectionSupport.findMethod(publishFile.getParameterTypes()[1], "parse", String.class)
            .orElseThrow();
    ThrowingConsumer<Path> copy =
        target -> Files.copy(file, target, StandardCopyOption.REPLACE_EXISTING);
    try {
      ReflectionSupport.invokeMethod(
          publishFile,
          test,
          file.getFileName().toString(),
          ReflectionSupport.invokeMethod(parse, null, type),
          copy);
    } catch (JUnitException refused) {
      // A launcher may have no output folder, and the report itself is already written.
      System.getLogger(Attachments.class.getName())
          .log(System.Logger.Level.DEBUG, "Cannot attach " + file, refused);
    }
  }
}
