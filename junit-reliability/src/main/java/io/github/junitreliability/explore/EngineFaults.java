package io.github.junitreliability.explore;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.path.PathEvent;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.apache.commons.math3.fraction.BigFraction;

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
    return new PathEvent(
        Region.all(), BigFraction.ONE, new PathEvent.EngineFault(trace.toString().strip()));
  }
}
