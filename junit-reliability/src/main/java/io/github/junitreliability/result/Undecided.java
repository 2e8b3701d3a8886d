package io.github.junitreliability.result;

/** Why a path is left undecided. */
public enum Undecided {
  /** A native method, I/O or anything else that only the real JVM can do. */
  NOT_MODELLED,
  /** An object that another extension supplies. */
  FOREIGN_OBJECT,
  /** The code needs a concrete value of a term that has too many to fork on. */
  TOO_MANY_VALUES,
  FRAME_LIMIT,
  ALLOCATION_LIMIT,
  /** This library's own code threw. A warning gives the stack trace. */
  ENGINE_FAULT,
  /** The real JVM has contradicted the interpreter, on this path or another. */
  CONTRADICTED,
  /** The clock or unseeded randomness: real runs cannot decide it either. */
  NOT_A_FUNCTION,
  /** The outcome changes with an order that Java leaves unspecified. */
  ORDER,
  /** The outcome rests on an assumption, and the analysis is strict. */
  ASSUMED,
  /** Something unknown under some schedule: real runs cannot decide it either. */
  SCHEDULE,
  /** Outside the region that a stub declares with {@code Usage.coveredIf}. */
  UNCOVERED,
  MAX_DEPTH,
  /** A condition could not be counted within its budget. */
  COUNTING,
  /** Still open when the exploration ended. */
  UNEXPLORED;

  /** Whether running such an input on the real JVM may tell its outcome for certain. */
  public boolean yieldsToRealRuns() {
    return this != NOT_A_FUNCTION && this != ORDER && canBeSampled();
  }

  /** Whether a sample may stand for such inputs. */
  public boolean canBeSampled() {
    return this != SCHEDULE && this != ASSUMED && this != UNCOVERED && this != MAX_DEPTH;
  }
}
