package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.count.core.Logarithm;
import io.github.junitreliability.explore.markov.MarkovChain;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.term.Cond;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The failures of one kind and exception type at one line, under one profile. */
public final class FailureTally {
  private static final int MOST_READABLE = 300;
  private static final int REGIONS = 5;
  private static final int MOST_CONTEXTS = 1_000;

  /**
   * What the failures of a group have in common.
   *
   * @param exception empty if nothing is thrown
   */
  public record Key(
      FailureGroup.Kind kind, String exception, @Nullable SourceLine at, Source source) {
    // Written out, since a record's generated methods cost a bootstrap at start-up.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && kind == key.kind
          && source == key.source
          && exception.equals(key.exception)
          && Objects.equals(at, key.at);
    }

    @Override
    public int hashCode() {
      return 31 * exception.hashCode() + Objects.hashCode(at);
    }

    /** Equal for just those that are {@linkplain #isAlike alike}. */
    public List<?> withoutSource() {
      return Arrays.asList(kind, exception, kind == FailureGroup.Kind.STACK_OVERFLOW ? null : at);
    }

    /**
     * Whether it is the same failure. The line at which a stack overflows is a matter of chance.
     */
    public boolean isAlike(Key other) {
      return withoutSource().equals(other.withoutSource());
    }

    /** The exception's type, or else the kind. */
    public String name() {
      return exception.isEmpty()
          ? kind.name().toLowerCase(Locale.ROOT).replace('_', ' ')
          : exception;
    }
  }

  /** What decided an outcome. */
  public enum Source {
    /** The explorer, on one thread: a real run can confirm it. */
    EXPLORED,
    /** The explorer, over the schedules of several threads. */
    SCHEDULED,
    /** A run on the real JVM. */
    RUN
  }

  /** Some of the failing inputs, from which an example can be taken. */
  public sealed interface Witness {
    List<Cond> conditions();

    BigFraction mass();
  }

  public record Explored(LabelledPath path, Outcome.Failure failure, BigFraction mass)
      implements Witness {
    @Override
    public List<Cond> conditions() {
      return path.region().conditions();
    }

    /** One of its inputs that the profile allows. */
    public Optional<Input> example(Measure measure) {
      return (isIntricate() && measure.isPlain()
              ? path.region().example()
              : measure.example(conditions()))
          .map(path.origin()::inputAt);
    }

    /** Whether its conditions are too large to be read, or to be counted a second time. */
    public boolean isIntricate() {
      return conditions().stream().anyMatch(condition -> condition.bulk() > MOST_READABLE);
    }
  }

  public record Ran(List<Cond> conditions, Run run, BigFraction mass) implements Witness {}

  private final Key key;

  private final Ledger ledger = new Ledger();
  private final Heaviest<Witness> witnesses = new Heaviest<>(REGIONS);
  private final Map<UsageContext, MassSum> byContext = new LinkedHashMap<>();

  private @Nullable Explored shallowest;
  private List<Witness> parts = List.of();
  private boolean drawsForEver;
  private @Nullable Hull hull;

  FailureTally(Key key) {
    this.key = key;
  }

  public static Key keyOf(Outcome.Failure failure, Source source) {
    FailureGroup.Kind kind =
        switch (failure.kind()) {
          case EXCEPTION -> FailureGroup.Kind.EXCEPTION;
          case EXIT -> FailureGroup.Kind.EXIT;
          case ENDLESS_LOOP -> FailureGroup.Kind.NEVER_ENDS;
          case ENDLESS_RECURSION -> FailureGroup.Kind.STACK_OVERFLOW;
          case DEADLOCK -> FailureGroup.Kind.DEADLOCK;
          case RACE -> FailureGroup.Kind.DATA_RACE;
        };
    return keyOf(kind, failure.exception(), failure.at(), source);
  }

  public static Key keyOf(Ending.Failure failure) {
    FailureGroup.Kind kind = failure.exit() ? FailureGroup.Kind.EXIT : FailureGroup.Kind.EXCEPTION;
    return keyOf(kind, failure.exit() ? "" : failure.type(), failure.at(), Source.RUN);
  }

  private static Key keyOf(
      FailureGroup.Kind kind, String exception, @Nullable SourceLine at, Source source) {
    String overflow = StackOverflowError.class.getName();
    return kind == FailureGroup.Kind.STACK_OVERFLOW || exception.equals(overflow)
        ? new Key(FailureGroup.Kind.STACK_OVERFLOW, overflow, at, source)
        : new Key(kind, exception, at, source);
  }

  void add(PathMass portion, @Nullable Witness witness, UsageContext context) {
    ledger.add(portion);
    if (Decimals.sign(portion.mass()) == 0) {
      return;
    }
    drawsForEver |=
        witness instanceof Explored it && it.failure().detail().equals(MarkovChain.DRAWS_FOR_EVER);
    if (witness != null) {
      witnesses.offer(witness, Logarithm.of(portion.mass()));
    }
    if (witness instanceof Explored it
        && (shallowest == null || it.path().depth() < shallowest.path().depth())) {
      shallowest = it;
    }
    if (context.arc() >= 0 || !context.service().isEmpty()) {
      boolean fits = byContext.size() < MOST_CONTEXTS || byContext.containsKey(context);
      UsageContext kept = fits ? context : new UsageContext(context.arc(), context.service(), "");
      MassSum.add(byContext, kept, portion.mass());
    }
  }

  /** Keeps what some separate paths, whose inputs are among its own, have shown of it. */
  void includes(FailureTally earlier) {
    parts = earlier.witnesses();
    shallowest = earlier.shallowest != null ? earlier.shallowest : shallowest;
  }

  /** Its witnesses; or some parts of them, where they are too large to be read. */
  public List<Witness> readable() {
    return witnesses().stream().anyMatch(each -> each instanceof Explored it && it.isIntricate())
            && !parts.isEmpty()
        ? parts
        : witnesses();
  }

  /** What holds the inputs that an enumeration has found; null if none has noted that. */
  public @Nullable Hull hull() {
    return hull;
  }

  void widenHull(Consumer<Hull> change) {
    hull = hull == null ? new Hull() : hull;
    change.accept(hull);
  }

  public Key key() {
    return key;
  }

  public Ledger ledger() {
    return ledger;
  }

  /** Whether some of these runs make endlessly many draws. */
  boolean drawsForEver() {
    return drawsForEver;
  }

  /** The path with the fewest decisions, which tends to have the smallest inputs. */
  public @Nullable Explored shallowest() {
    return shallowest;
  }

  /** Heaviest first. */
  public List<Witness> witnesses() {
    return witnesses.items();
  }

  Map<UsageContext, MassSum> byContext() {
    return byContext;
  }
}
