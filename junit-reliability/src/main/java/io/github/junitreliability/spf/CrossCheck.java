package io.github.junitreliability.spf;

import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.path.ExplorationLimits;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.term.Cond;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Takes the verdict from the built-in explorer, and then looks for an input on which SPF disagrees
 * with it.
 */
final class CrossCheck implements PathSink {
  private final Subject subject;
  private final PathSink sink;
  private final Function<Input, Run> jvm;

  /** The built-in explorer's paths, by the description of their outcome. */
  private final Map<String, List<Cond>> found = new TreeMap<>();

  /** The mass that SPF could confirm, and the mass that it did. It cannot prove non-termination. */
  private BigFraction confirmable = BigFraction.ZERO;

  private BigFraction agreed = BigFraction.ZERO;

  CrossCheck(Subject subject, PathSink sink, Function<Input, Run> jvm) {
    this.subject = subject;
    this.sink = sink;
    this.jvm = jvm;
  }

  Explorer.Ending run(Explorer builtIn, PathSource source, ExplorationLimits limits) {
    Explorer.Ending ending = builtIn.explore(subject, limits, this);
    new Deepening(
            subject,
            limits,
            (region, claimed) -> claimed,
            this::compare,
            () -> agreed.compareTo(confirmable) >= 0)
        .run(source);
    BigDecimal percent =
        new BigDecimal(agreed.multiply(100).getNumerator())
            .divide(new BigDecimal(agreed.multiply(100).getDenominator()), 4, RoundingMode.DOWN);
    System.out.println(
        subject.test().getName()
            + ": the explorers agree on "
            + percent.stripTrailingZeros().toPlainString()
            + "% of the inputs, and differ on none that both decide");
    return ending;
  }

  private void compare(LabelledPath path) {
    if (path.outcome() instanceof Outcome.Grey) {
      return;
    }
    String theirs = Outcomes.describe(path.outcome());
    found.forEach(
        (ours, conditions) -> {
          Region both = path.region().and(Cond.union(conditions));
          if (both != null && ours.equals(theirs)) {
            agreed = agreed.add(both.mass().lower());
          } else if (both != null) {
            both.example().ifPresent(point -> differ(path.origin().inputAt(point), ours, theirs));
          }
        });
  }

  private void differ(Input input, String ours, String theirs) {
    throw new AssertionError(
        "The explorers differ on "
            + input
            + "\n  with the built-in explorer the test "
            + ours
            + "\n  with SPF it "
            + theirs
            + "\n  on the real JVM it "
            + Outcomes.describe(Outcomes.of(jvm.apply(input).ending())));
  }

  @Override
  public void accept(LabelledPath path) {
    Outcome outcome = path.outcome();
    boolean decided = !(outcome instanceof Outcome.Grey || outcome instanceof Outcome.Scheduled);
    if (decided && path.origin().isPlain()) {
      found
          .computeIfAbsent(Outcomes.describe(outcome), key -> new ArrayList<>())
          .add(Cond.all(path.region().conditions()));
      if (!(outcome instanceof Outcome.Failure failure)
          || failure.kind() == Outcome.Failure.Kind.EXCEPTION) {
        confirmable = confirmable.add(path.region().mass().lower());
      }
    }
    sink.accept(path);
  }

  @Override
  public void support(List<InputSet> support) {
    sink.support(support);
  }

  @Override
  public void pass(PathEvent event) {
    sink.pass(event);
  }

  @Override
  public double priority(Region region) {
    return sink.priority(region);
  }

  @Override
  public boolean settled() {
    return sink.settled();
  }
}
