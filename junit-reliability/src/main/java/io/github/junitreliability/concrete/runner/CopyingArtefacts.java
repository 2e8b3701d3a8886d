package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Ending.Cause;
import io.github.junitreliability.concrete.Ending.Unknown;
import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.Throwables;
import io.github.junitreliability.concrete.sandbox.RunAborted;
import io.github.junitreliability.concrete.sandbox.Sandbox;
import java.util.ServiceConfigurationError;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the exceptions that copying classes or a small heap can cause from the program's own. */
final class CopyingArtefacts {
  private static final int MAX_CAUSES = 20;

  /** Why a test needs its original classes, after such an exception. */
  static final String REASON = "does not work on a copy of its classes";

  private CopyingArtefacts() {}

  /** Whether copying the user's classes, and no others, may have caused an exception. */
  static boolean needsOriginals(@Nullable Throwable thrown, Sandbox sandbox) {
    Unknown limit = thrown == null ? null : met(thrown);
    return limit != null
        && limit.reason().startsWith(REASON)
        && sandbox.copiesUsersClasses()
        && !sandbox.copiedLibrary();
  }

  /** The limit that the exception or one of its causes stands for, if any. */
  static @Nullable Unknown met(Throwable thrown) {
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++) {
      if (cause instanceof OutOfMemoryError) {
        return new Unknown(
            Cause.LIMIT, "runs out of memory on the real JVM", null, "Give the JVM more heap.");
      }
      if (comesFromCopying(cause)) {
        return new Unknown(
            Cause.LIMIT,
            REASON + ": " + Throwables.describe(cause),
            null,
            "Keep native libraries, and code that loads your classes by name, out of this test.");
      }
      cause = Throwables.causeOf(cause);
    }
    return null;
  }

  private static boolean comesFromCopying(Throwable thrown) {
    if (thrown instanceof ClassCastException) {
      // The JVM's message names the loader of a class that is not the application loader's.
      String message = String.valueOf(Throwables.messageOf(thrown));
      return Pattern.compile("class (\\S+) cannot be cast to class \\1 ").matcher(message).find()
          || (message.contains(".concrete.sandbox.") && message.contains("loader 'app'"));
    }
    return thrown instanceof ServiceConfigurationError
        || thrown instanceof IllegalAccessError
        || thrown instanceof VerifyError
        || thrown instanceof UnsatisfiedLinkError
        || thrown.getClass() == LinkageError.class;
  }

  /** Whether the test allows an exception that is the program's own. */
  static boolean isAllowed(Throwable thrown, RealTest test) {
    return !(thrown instanceof RunAborted) && test.allows(thrown) && met(thrown) == null;
  }

  /** Whether the JVM threw it from hot code, where it leaves out the stack trace. */
  static boolean lostItsTrace(@Nullable Throwable thrown) {
    return thrown instanceof RuntimeException
        && thrown.getClass().getClassLoader() == null
        && thrown.getMessage() == null
        && thrown.getStackTrace().length == 0;
  }
}
