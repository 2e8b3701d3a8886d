package io.github.junitreliability.concrete.rewrite;

/** How far a call reaches beyond the JVM. */
public enum Reach {
  /** It reads a file, which no other test can notice. */
  READS,
  /** It may change a file, or use the network, a database or another process. */
  ACTS
}
