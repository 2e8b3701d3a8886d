package io.github.junitreliability.input.distribution;

/** A distribution with its parameters, before it meets a domain. */
interface Family {

  /** Its weights, truncated to a domain. */
  Discretised over(Axis axis);

  /** The numbers outside which it has less than 10⁻³⁰ of its mass. */
  Reach reach();

  /** An interval of the number line. */
  record Reach(double low, double high) {}
}
