package io.github.junitreliability.vm.guest;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestInfo;

/** What a test uses to describe itself and its steps. */
public final class Reporting {
  private Reporting() {}

  /** Runs the body of one of Allure's steps, with a context that records nothing. */
  static @Nullable Object step(Object body, Class<?> type, Class<?> context) {
    Object silent =
        Proxy.newProxyInstance(
            context.getClassLoader(),
            new Class<?>[] {context},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "name" -> null;
                  case "parameter" -> arguments[1];
                  default -> throw Vm.unmodelled("asks a step for its " + method.getName());
                });
    return Vm.call(type, "run(Ljava/lang/Object;)Ljava/lang/Object;", body, silent);
  }

  /** JUnit's description of a test, or of its class if there is no method. */
  public static Object testInfo(Class<?> type, @Nullable Method method) {
    return new Info(type, method);
  }

  private record Info(Class<?> type, @Nullable Method method) implements TestInfo {
    @Override
    public String getDisplayName() {
      return Vm.unknownText();
    }

    @Override
    public Set<String> getTags() {
      throw Vm.unmodelled("asks for its tags");
    }

    @Override
    public Optional<Class<?>> getTestClass() {
      return Optional.of(type);
    }

    @Override
    public Optional<Method> getTestMethod() {
      return Optional.ofNullable(method);
    }

    @Override
    public String toString() {
      return Vm.unknownText();
    }
  }
}
