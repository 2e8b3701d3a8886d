package io.github.junitreliability.count;

import io.github.junitreliability.count.bisect.Bisection;

/** The last resort, which takes any problem and yields bounds if the budget ends. */
final class Bisecting implements Layer {
  @Override
  public Weight count(Problem problem, Budget budget) {
    Bisection.Weight weight = Bisection.count(problem.variables(), problem.conditions(), budget);
    return new Weight(weight.lower(), weight.upper());
  }
}
