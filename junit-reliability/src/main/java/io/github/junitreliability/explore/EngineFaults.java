package io.github.junitreliability.explore;

import io.github.junitreliability.path.PathEvent;
import java.io.PrintWriter;
import java.io.StringWriter;

/** Reports the exceptions that the engine itself throws, which are bugs of this library. */
final class EngineFaults {
  /** This project's build sets this system property, so that no real run can cover for a bug. */
  static final String FATAL = "io.github.junitreliability.engineFaultsAreFatal";

  private EngineFaults() {}

  static PathEvent event(Throwable fault) {
    if (Boolean.getBoolean(FATAL)) {
      throw new IllegalStateException("The engine has a fault", fault);
    }
    StringWriter trace = new StringWriter();
    fault.printStackTrace(new PrintWriter(trace));
    return PathEvent.of(new PathEvent.EngineFault(trace.toString().strip()));
  }
}
