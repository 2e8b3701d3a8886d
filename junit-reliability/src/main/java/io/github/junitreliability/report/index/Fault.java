package io.github.junitreliability.report.index;

import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.Wording;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.SourceLine;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a test fails.
 *
 * @param what the exception's simple name, or the like
 * @param mass the best that is known of its probability
 */
public record Fault(String what, @Nullable SourceLine at, double mass, boolean estimated) {
  public static List<Fault> of(Result result) {
    List<Fault> faults = new ArrayList<>();
    for (FailureGroup group : result.failures()) {
      faults.add(of(group));
    }
    return faults;
  }

  static Fault of(FailureGroup group) {
    Double estimated = group.estimatedMass();
    return new Fault(
        Wording.failure(group),
        group.at(),
        estimated == null ? Figures.toDouble(group.mass()) : estimated,
        estimated != null);
  }

  /** What stays the same while code is edited around it: neither its line nor a lambda's number. */
  public String kind() {
    return at == null
        ? what
        : what + " " + at.className() + " " + at.methodName().replaceFirst("\\$\\d+$", "");
  }

  public String label() {
    return at == null ? what : what + " at " + at.fileAndLine();
  }
}
