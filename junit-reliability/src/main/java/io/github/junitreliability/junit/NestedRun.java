package io.github.junitreliability.junit;

import io.github.junitreliability.concrete.Harness;
import io.github.junitreliability.concrete.Harness.Runs;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;

/** One invocation of a {@link NestedExecution}: passes the input in, and the test's methods out. */
record NestedRun(Runs runs)
    implements TestTemplateInvocationContext, ParameterResolver, InvocationInterceptor {

  @Override
  public List<Extension> getAdditionalExtensions() {
    return List.of(this);
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getDeclaringExecutable().equals(context.getTestMethod().orElse(null))
        && runs.supplies(parameter.getIndex());
  }

  @Override
  public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    try {
      List<@Nullable Object> built = new ArrayList<>();
      runs.callFixture(() -> built.addAll(runs.arguments()), instances(context), isKept(context));
      return built.get(parameter.getIndex());
    } catch (Throwable thrownAgainBeforeTheBody) {
      return TestNode.anyValue(parameter);
    }
  }

  @Override
  public void interceptBeforeEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    runs.callFixture(withArguments(invocation), instances(context), isKept(context));
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    List<Object> fixture = new ArrayList<>(instances(context));
    List<Object> arguments = method.getArguments();
    for (int i = 0; i < arguments.size(); i++) {
      if (!runs.supplies(i) && arguments.get(i) != null) {
        fixture.add(arguments.get(i));
      }
    }
    runs.callBody(withArguments(invocation), fixture, isKept(context));
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    runs.callFixture(withArguments(invocation), instances(context), isKept(context));
  }

  /** The arguments are built first, as in the interpreter. If that fails, no method runs. */
  private Harness.Step withArguments(Invocation<Void> invocation) {
    return () -> {
      runs.arguments();
      invocation.proceed();
    };
  }

  private static List<Object> instances(ExtensionContext context) {
    return context.getRequiredTestInstances().getAllInstances();
  }

  /** An enclosing class may keep its instance even where the nested class does not. */
  private static boolean isKept(ExtensionContext context) {
    return context.getTestInstanceLifecycle().orElse(null) == Lifecycle.PER_CLASS
        || context.getParent().filter(NestedRun::isKept).isPresent();
  }
}
