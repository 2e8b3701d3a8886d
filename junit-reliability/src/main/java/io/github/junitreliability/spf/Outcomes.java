package io.github.junitreliability.spf;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.Outcome.Failure;
import io.github.junitreliability.path.Outcome.Grey;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Undecided;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/** Converts claimed paths and real runs to {@link Outcome}s, so that they can be compared. */
final class Outcomes {
  private Outcomes() {}

  static Outcome of(Claim claim, Subject subject) {
    return switch (claim.label()) {
      case SUCCESS -> Outcome.SUCCESS;
      case FAILURE -> ofThrown(claim.detail(), subject);
      case CUT -> grey(Undecided.MAX_DEPTH, "SPF cut the path at depth " + claim.depth());
      case GREY -> unknown(claim.detail());
    };
  }

  private static Outcome ofThrown(String name, Subject subject) {
    Class<?> type;
    try {
      type = Class.forName(name, false, subject.classes().get(0).getClassLoader());
    } catch (ClassNotFoundException e) {
      return unknown("the path throws " + name + ", which is not on the class path");
    }
    if (TestAbortedException.class.isAssignableFrom(type)) {
      return Outcome.REJECTED;
    }
    return subject.allowed().stream().anyMatch(allowed -> allowed.isAssignableFrom(type))
        ? Outcome.SUCCESS
        : failure(name, null);
  }

  static Outcome of(Ending ending) {
    if (ending instanceof Ending.Failure failure) {
      return failure(failure.type(), failure.at());
    }
    if (ending instanceof Ending.Unknown unknown) {
      return new Grey(Undecided.NOT_MODELLED, unknown.reason(), unknown.at(), UsageContext.NONE);
    }
    return ending instanceof Ending.Success ? Outcome.SUCCESS : Outcome.REJECTED;
  }

  private static Outcome failure(String exception, @Nullable SourceLine at) {
    return new Failure(Failure.Kind.EXCEPTION, exception, at, "", List.of(), UsageContext.NONE);
  }

  /** Grey that runs on the real JVM may still decide. */
  static Outcome unknown(String detail) {
    return grey(Undecided.NOT_MODELLED, detail);
  }

  static Outcome grey(Undecided reason, String detail) {
    return new Grey(reason, detail, null, UsageContext.NONE);
  }

  /** A verb phrase for a message. Two outcomes agree if their descriptions do. */
  static String describe(Outcome outcome) {
    if (outcome instanceof Failure failure) {
      return failure.kind() == Failure.Kind.EXCEPTION
          ? "throws " + failure.exception()
          : "never returns";
    }
    if (outcome instanceof Outcome.Success) {
      return "succeeds";
    }
    return outcome instanceof Outcome.Rejected ? "fails an assumption" : "is undecided";
  }
}
