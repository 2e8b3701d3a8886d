package io.github.junitreliability;

/** What finds the paths of a test. Counting, the verdict and the reports are the same for both. */
public enum Engine {
  /** This library's own interpreter, unless {@code reliability.engine=spf} is configured. */
  BUILT_IN,

  /**
   * An installed Symbolic PathFinder, whose JPF {@code site.properties} the configuration parameter
   * {@code reliability.spf.site} names.
   */
  SPF
}
