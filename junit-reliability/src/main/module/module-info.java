/** Exact reliability of JUnit tests. Only the annotations, Usage and the results are exported. */
module io.github.junitreliability {
  requires transitive org.junit.jupiter.api;

  exports io.github.junitreliability;

  opens io.github.junitreliability.junit to
      org.junit.platform.commons;
}
