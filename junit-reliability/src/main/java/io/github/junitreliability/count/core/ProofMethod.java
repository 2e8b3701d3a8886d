package io.github.junitreliability.count.core;

import io.github.junitreliability.term.Cond;
import java.util.List;

/** One way to decide whether conditions can hold together. It may keep what it has built. */
public interface ProofMethod {
  /** What has been found out. */
  enum Answer {
    IMPOSSIBLE,
    POSSIBLE,
    /** Nothing, and more steps would not help. */
    NOT_KNOWN,
    /** Nothing yet. */
    OUT_OF_STEPS
  }

  /** The last condition is the one in question, and the others are what is known before it. */
  Answer decide(List<Cond> conditions, Budget budget);
}
