package io.github.junitreliability.junit;

import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.input.profile.Profile;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.result.TestId;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.platform.commons.support.AnnotationSupport;

/** Runs a {@link ReliabilityTest} as one node for each of its profiles. */
public final class ReliabilityExtension implements TestTemplateInvocationContextProvider {
  /** Called by JUnit. */
  public ReliabilityExtension() {}

  @Override
  public boolean supportsTestTemplate(ExtensionContext context) {
    return AnnotationSupport.isAnnotated(context.getTestMethod(), ReliabilityTest.class);
  }

  @Override
  public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(
      ExtensionContext context) {
    return NestedExecution.invocations().orElseGet(() -> nodes(context));
  }

  private static Stream<TestTemplateInvocationContext> nodes(ExtensionContext template) {
    ResultsResolver.registerAround(template);
    Declaration test = namingTheTest(template, () -> new Declaration(template));
    if (!test.replay().isEmpty()) {
      return Stream.of(new TestNode("replay", test, new ReplayBody(test)));
    }
    SharedAnalysis analysis = new SharedAnalysis(test);
    List<Profile> profiles = test.inputs().profiles();
    return IntStream.range(0, profiles.size())
        .mapToObj(
            index -> {
              TestId id = Task.idOf(test.id(), profiles.get(index));
              String name = id.profile() == null ? template.getDisplayName() : id.profile();
              return new TestNode(name, test, new ProfileBody(test, id, analysis, index));
            });
  }

  /** Does some work, and reports a mistake that it finds as JUnit does, with the test's name. */
  static <T> T namingTheTest(ExtensionContext context, Supplier<T> work) {
    try {
      return work.get();
    } catch (ConfigurationException mistake) {
      String test =
          context.getRequiredTestClass().getName()
              + "#"
              + context.getRequiredTestMethod().getName();
      throw new ExtensionConfigurationException(
          "@ReliabilityTest " + test + ": " + mistake.getMessage());
    }
  }
}
