package io.github.junitreliability.junit;

import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Verdict;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.Sample;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.ReflectionSupport;
import org.opentest4j.TestAbortedException;

/** The results of one test class so far. They live in its context's store, and go with it. */
final class ClassResults implements ReliabilityResults {
  /** The profile's name where the test gives none. */
  private static final String NO_PROFILE = "default";

  private record Entry(
      String test,
      String profile,
      Verdict verdict,
      Fraction success,
      Fraction failure,
      Fraction grey,
      Fraction confidence,
      double lowerBound,
      double upperBound)
      implements Result {}

  private final Class<?> testClass;
  private final List<Result> results = new CopyOnWriteArrayList<>();

  private ClassResults(Class<?> testClass) {
    this.testClass = testClass;
  }

  /** Returns the results of the innermost class around a context. */
  static synchronized ClassResults of(ExtensionContext context) {
    if (context.getTestMethod().isPresent()) {
      return of(context.getParent().orElseThrow());
    }
    // A store also answers for its parents, so the key tells a nested class from its outer one.
    ExtensionContext.Store store =
        context.getStore(ExtensionContext.Namespace.create(ClassResults.class));
    ClassResults results = store.get(context.getUniqueId(), ClassResults.class);
    if (results == null) {
      results = new ClassResults(context.getRequiredTestClass());
      store.put(context.getUniqueId(), results);
    }
    return results;
  }

  /** Adds a test's result to every class around it. */
  static void add(ExtensionContext test, io.github.junitreliability.result.Result result) {
    Masses masses = result.masses();
    Sample sample = result.sample();
    Entry entry =
        new Entry(
            result.id().methodName(),
            Objects.requireNonNullElse(result.id().profile(), NO_PROFILE),
            result.verdict(),
            fraction(masses.success()),
            fraction(masses.failure()),
            fraction(masses.grey()),
            fraction(masses.confidence()),
            sample == null ? Figures.toDouble(masses.success()) : sample.reliability().lower(),
            sample == null ? Figures.toDouble(masses.upperBound()) : sample.reliability().upper());
    for (ExtensionContext context = test;
        context.getTestClass().isPresent();
        context = context.getParent().orElseThrow()) {
      if (context.getTestMethod().isEmpty()) {
        of(context).results.add(entry);
      }
    }
  }

  private static Fraction fraction(BigFraction value) {
    return new Fraction(value.getNumerator(), value.getDenominator());
  }

  @Override
  public List<Result> all() {
    return List.copyOf(results);
  }

  @Override
  public Result get(String test) {
    return only(test, test, result -> true);
  }

  @Override
  public Result get(String test, String profile) {
    return only(test, label(test, profile), result -> result.profile().equals(profile));
  }

  private Result only(String test, String wanted, Predicate<Result> filter) {
    List<Result> ofTest = results.stream().filter(result -> result.test().equals(test)).toList();
    if (ofTest.isEmpty() && declares(testClass, test)) {
      throw new TestAbortedException(test + " was not run, or reached no verdict");
    }
    List<Result> matches = ofTest.stream().filter(filter).toList();
    if (matches.size() != 1) {
      throw new NoSuchElementException(
          (matches.isEmpty() ? "No result matches " : "Several results match ")
              + wanted
              + ". There are: "
              + results.stream().map(result -> label(result.test(), result.profile())).toList());
    }
    return matches.get(0);
  }

  private static String label(String test, String profile) {
    return test + " (" + profile + ")";
  }

  private static boolean declares(Class<?> type, String test) {
    return TestClasses.before(type, ReliabilityTest.class).stream()
            .anyMatch(method -> method.getName().equals(test))
        || ReflectionSupport.findNestedClasses(
                type, nested -> nested.isAnnotationPresent(Nested.class))
            .stream()
            .anyMatch(nested -> declares(nested, test));
  }
}
