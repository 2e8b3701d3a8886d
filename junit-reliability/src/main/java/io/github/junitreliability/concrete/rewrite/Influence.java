package io.github.junitreliability.concrete.rewrite;

import io.github.junitreliability.result.Assumption;

/** Something other than its input that the outcome of a run may depend on. */
public enum Influence {
  CLOCK(
      Assumption.Kind.TIMING,
      "reads the clock",
      "Pass the time in as an input, or use a fixed java.time.Clock."),
  RANDOMNESS(
      Assumption.Kind.OUTSIDE_STATE,
      "uses unseeded randomness",
      "Seed the generator, or draw the value with Usage instead."),
  IDENTITY(
      Assumption.Kind.ORDER,
      "depends on identity hash codes",
      "Give the class a hashCode method, or use a LinkedHashMap or LinkedHashSet."),
  MACHINE(
      Assumption.Kind.OUTSIDE_STATE,
      "reads the state of the JVM or its process",
      "Pass the value in as an input instead."),
  UNREPEATABLE(
      Assumption.Kind.OUTSIDE_STATE,
      "ends otherwise when an input is run again",
      "Look for randomness, or for state that one run leaves to the next, and reset that in a @BeforeEach method."),
  LIBRARY_STATE(
      Assumption.Kind.OUTSIDE_STATE,
      "changes the static state of a library, which is not reset between runs",
      Assumption.STRICT_REMEDY),
  ORDER(
      Assumption.Kind.ORDER,
      "ends otherwise if an order that Java leaves unspecified is reversed",
      "Sort the elements, use a LinkedHashSet, an EnumSet or their maps, or assert without regard to order."),
  THREADS(
      Assumption.Kind.SCHEDULING,
      "hands work to another thread",
      "A real run sees one schedule only. Keep I/O out of a test with threads, so that"
          + " the analysis can try every schedule, or run the work on the calling thread.");

  private final Assumption.Kind kind;
  private final String reason;
  private final String remedy;

  Influence(Assumption.Kind kind, String reason, String remedy) {
    this.kind = kind;
    this.reason = reason;
    this.remedy = remedy;
  }

  /** What a sample assumes if its runs are under this influence. */
  public Assumption.Kind kind() {
    return kind;
  }

  /** A phrase in lower case that says what the code does. */
  public String reason() {
    return reason;
  }

  /** A sentence that says what to change. */
  public String remedy() {
    return remedy;
  }
}
