package io.github.junitreliability.concrete;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Gives each kind of outcome a small number, so that millions of them fit an array. Thread-safe.
 */
public final class OutcomeCodes {
  public static final short SUCCESS = 0;

  /** Marks an input that is not to be run. */
  public static final short SKIPPED = 1;

  /** No code is as high as this. */
  public static final int LIMIT = 256;

  private static final RunOutcome TOO_MANY =
      RunOutcome.of(
          new Ending.Unknown(
              Ending.Cause.LIMIT,
              "ends in more ways than are told apart",
              null,
              "Mend the commonest failures first."));

  private final List<RunOutcome> outcomes =
      new CopyOnWriteArrayList<>(List.of(RunOutcome.SUCCESS, TOO_MANY, TOO_MANY));
  private final Map<List<?>, Short> codes = new ConcurrentHashMap<>();

  public short codeOf(RunOutcome outcome) {
    if (outcome.ending() instanceof Ending.Success) {
      return SUCCESS;
    }
    Short code = codes.get(outcome.kind());
    return code != null ? code : add(outcome);
  }

  private synchronized short add(RunOutcome outcome) {
    if (outcomes.size() == LIMIT) {
      return SKIPPED + 1;
    }
    return codes.computeIfAbsent(
        outcome.kind(),
        kind -> {
          outcomes.add(outcome);
          return (short) (outcomes.size() - 1);
        });
  }

  /** The first outcome that got this code. */
  public RunOutcome outcomeOf(int code) {
    return outcomes.get(code);
  }
}
