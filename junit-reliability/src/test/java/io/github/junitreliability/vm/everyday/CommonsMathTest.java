package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.fraction.Fraction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.primes.Primes;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.Frequency;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.Precision;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Commons Math, as application code uses it. */
class CommonsMathTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  static class Fixtures {
    void binomialLawHasItsMode(@Domain(min = 0, max = 6) int k) {
      assertTrue(new BinomialDistribution(6, 0.4).probability(k) > 0.2);
    }

    void frequenciesAccumulate(@Domain(maxLength = 3, min = 0, max = 2) List<Integer> xs) {
      Frequency frequency = new Frequency();
      xs.forEach(x -> frequency.addValue(x.longValue()));
      assertTrue(frequency.getCumPct(1) > 0.5);
    }

    void vectorsHaveAnAngle(@Domain(min = -2, max = 2) int x, @Domain(min = 0, max = 1) int y) {
      assertTrue(Vector3D.angle(new Vector3D(x, y, 0), Vector3D.PLUS_I) < 1);
    }

    void correlationIsStrong(@Domain(min = 0, max = 5) int y) {
      assertTrue(
          new PearsonsCorrelation().correlation(new double[] {1, 2, 3}, new double[] {1, 2, y})
              > 0.9);
    }

    void transformFindsTheMean(@Domain(min = 0, max = 3) int x) {
      assertEquals(
          8,
          new FastFourierTransformer(DftNormalization.STANDARD)
              .transform(new double[] {1, 2, 3, x}, TransformType.FORWARD)[0].getReal());
    }

    void bigFractionsReduce(@Domain(min = 1, max = 12) int n) {
      assertEquals(50, new BigFraction(n, 12).reduce().percentageValue(), 10);
    }

    void integralConverges(@Domain(min = 1, max = 3) int upper) {
      assertEquals(
          2,
          new SimpsonIntegrator()
              .integrate(1000, new PolynomialFunction(new double[] {0, 1}), 0, upper),
          1e-6);
    }

    void poissonTailIsSmall(@Domain(min = 0, max = 6) int k) {
      assertTrue(new PoissonDistribution(2).cumulativeProbability(k) > 0.9);
    }

    void splineInterpolates(@Domain(from = 0, to = 4, step = 0.5) double x) {
      assertTrue(
          new SplineInterpolator()
                  .interpolate(new double[] {0, 1, 3}, new double[] {0, 2, 0})
                  .value(x)
              > 1);
    }

    void fastMathAgrees(@Domain(from = -1, to = 1, step = 0.25) double x) {
      assertEquals(Math.exp(x), FastMath.exp(x) + FastMath.min(0, FastMath.sin(x)), 1e-9);
    }

    void mathErrorsHaveMessages(@Domain(min = -2, max = 1) int n) {
      assertThatThrownBy(() -> CombinatoricsUtils.factorial(n)).hasMessageContaining("-1");
    }

    void regressionHasASlope(@Domain(min = 0, max = 5) int y) {
      SimpleRegression regression = new SimpleRegression();
      regression.addData(new double[][] {{0, 0}, {1, 1}, {2, y}});
      assertEquals(1, regression.getSlope(), 0.5);
    }

    void complexRootsSquareBack(@Domain(min = -2, max = 2) int real) {
      assertTrue(Complex.equals(new Complex(real, 1).sqrt().pow(2), new Complex(1, 1), 1e-9));
    }

    void binomialsGrow(@Domain(min = 0, max = 10) int n) {
      assertTrue(CombinatoricsUtils.binomialCoefficient(n, 3) < 50);
    }

    void precisionRounds(@Domain(from = 0, to = 0.1, step = 0.005) double x) {
      assertEquals(0.05, Precision.round(x, 2));
    }

    void mersenneTwisterRepeats(@Domain(min = 0, max = 3) int seed) {
      assertTrue(new MersenneTwister(seed).nextInt(10) % 2 == 0);
    }

    void fractionsAdd(
        @Domain(min = -3, max = 3) int numerator, @Domain(min = 0, max = 4) int denominator) {
      assertEquals(Fraction.ONE, new Fraction(numerator, denominator).add(Fraction.ONE_HALF));
    }

    void statisticsAreDescribed(@Domain(min = 0, max = 5) int x) {
      DescriptiveStatistics statistics = new DescriptiveStatistics(new double[] {1, 4, x});
      assertTrue(statistics.getStandardDeviation() < 2 && statistics.getPercentile(50) > 1);
    }

    void matrixIsInverted(@Domain(min = 0, max = 5) int x) {
      assertTrue(
          new LUDecomposition(MatrixUtils.createRealMatrix(new double[][] {{1, 2}, {2, x}}))
                  .getSolver()
                  .getInverse()
                  .getEntry(0, 0)
              <= 0);
    }

    void normalLawHasItsQuantile(@Domain(from = 0, to = 2, step = 0.5) double x) {
      assertTrue(new NormalDistribution(0, 1).cumulativeProbability(x) < 0.9);
    }

    void rootIsFound(@Domain(min = 1, max = 5) int x) {
      assertEquals(2, new BrentSolver().solve(100, t -> t * t - x, 0, 3), 1e-4);
    }

    void primesAreFactored(@Domain(min = 1, max = 40) int x) {
      assertEquals(2, Primes.primeFactors(x).size());
    }
  }
}
