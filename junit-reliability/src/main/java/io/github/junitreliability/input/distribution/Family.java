package io.github.junitreliability.input.distribution;

/** A distribution with its parameters, not yet truncated to a domain. */
interface Family {

  /** Its weights, truncated to a domain. */
  Discretised over(Axis axis);

  /** Its effective support: less than 10⁻³⁰ of its mass lies outside. */
  Reach reach();

  /** An interval of the number line. */
  record Reach(double low, double high) {}
}
