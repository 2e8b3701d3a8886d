package io.github.junitreliability.junit;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;

/**
 * One node of a reliability test in JUnit's tree. The test method and its {@code @BeforeEach} and
 * {@code @AfterEach} methods belong to the runs of the inputs, so here a body runs in their place.
 */
record TestNode(String name, Declaration test, Body body)
    implements TestTemplateInvocationContext,
        ParameterResolver,
        InvocationInterceptor,
        TestExecutionExceptionHandler {

  /** What a node does instead of calling the test method. */
  interface Body {
    void run(ExtensionContext context) throws Throwable;
  }

  @Override
  public String getDisplayName(int invocationIndex) {
    return name;
  }

  @Override
  public List<Extension> getAdditionalExtensions() {
    return List.of(this);
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getDeclaringExecutable().equals(context.getTestMethod().orElse(null))
        && !test.inputs().parameters().get(parameter.getIndex()).isForeign();
  }

  /** JUnit resolves arguments even for a call that is skipped, so any value of the type will do. */
  @Override
  public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return anyValue(parameter);
  }

  static @Nullable Object anyValue(ParameterContext parameter) {
    return Array.get(Array.newInstance(parameter.getParameter().getType(), 1), 0);
  }

  /** JUnit's own words for a parameter that nobody resolves do not mention the likeliest cause. */
  @Override
  public void handleTestExecutionException(ExtensionContext context, Throwable thrown)
      throws Throwable {
    if (thrown instanceof ParameterResolutionException
        && String.valueOf(thrown.getMessage()).startsWith("No ParameterResolver")) {
      throw new ParameterResolutionException(
          thrown.getMessage() + " If it is an input of the reliability test, give it a @Domain.");
    }
    throw thrown;
  }

  @Override
  public void interceptBeforeEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context) {
    invocation.skip();
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    invocation.skip();
    body.run(context);
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context) {
    invocation.skip();
  }
}
