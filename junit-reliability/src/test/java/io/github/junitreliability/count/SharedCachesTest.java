package io.github.junitreliability.count;

import static io.github.junitreliability.count.Terms.exact;
import static io.github.junitreliability.count.Terms.is;
import static io.github.junitreliability.count.Terms.path;
import static io.github.junitreliability.count.Terms.range;
import static io.github.junitreliability.count.Terms.remainder;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.core.CacheAccess;
import io.github.junitreliability.count.core.CacheShare;
import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.interval.BisectionLayer;
import io.github.junitreliability.count.pipeline.StepPipeline;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What one path or test leaves in the caches must not change what another is told. */
class SharedCachesTest {
  @Test
  void aListingForgetsTheInputsThatItsPathFixed() {
    Term x = range("fixed elsewhere", 0, 5);
    Term y = range("listed", 1, 40);
    Cond first = is(remainder(y.times(y), 7), 2).not();
    Cond second = is(remainder(y.times(y), 5), 4).not();
    Cond third = is(remainder(x.times(y), 3), 1);
    Cond fixing = x.plus(-5).times(y).ge(Term.ZERO);
    path(List.of(first, fixing, second));

    Region small = path(List.of(first, second, x.le(Term.ONE)));
    Region joined = path(List.of(first, second, third));

    List<Var> both = third.variables();
    assertThat(exact(joined))
        .isEqualTo(
            new BigFraction(
                BruteForceCounter.solutions(both, List.of(first, second, third)).size(), 240));
    assertThat(small.example().orElseThrow().evaluate(x)).isZero();
  }

  @Test
  void boundsDoNotDependOnWhatWasCountedBefore() {
    Term a = range("a", 0, 999_999_999);
    Term b = range("b", 0, 999_999_999);
    Cond byCases = a.times(range("c", 1, 200)).lt(b.times(range("d", 1, 200)));
    Problem problem = new Problem(byCases.variables(), List.of(byCases));
    long steps = 200_000;
    StepPipeline pipeline = new StepPipeline(CacheShare.DEFAULT_LIMIT, Set.of());
    Weight alone =
        pipeline.countGroup(
            problem, new CountContext(pipeline, CacheAccess.isolated(), steps - steps / 8));
    Weight bisected =
        new BisectionLayer(Long.MAX_VALUE).count(problem, pipeline.newContext(steps / 8));
    Weight earlier = pipeline.countGroup(problem, pipeline.newContext(3 * steps));

    assertThat(earlier.isExact()).isFalse();
    assertThat(pipeline.countGroup(problem, pipeline.newContext(steps - steps / 8)))
        .isNotEqualTo(alone);
    assertThat(pipeline.weigh(problem, steps)).isEqualTo(alone.intersect(bisected));
  }
}
