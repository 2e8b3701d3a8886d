package io.github.junitreliability.vm.guest;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** What the methods of proxy classes do. Each gets the proxy, its own number and its arguments. */
public final class Proxies {
  private static final String API = "Lorg/assertj/core/api/";
  private static final String ASSERT = API + "AbstractAssert;";
  private static final String CALLABLE = "Ljava/util/concurrent/Callable;";
  private static final String OBJECT = "Ljava/lang/Object;";

  private Proxies() {}

  /** A proxy of the JDK. */
  static @Nullable Object handle(Object proxy, int number, Object[] arguments) throws Throwable {
    Method method = Vm.intercepted(number);
    try {
      return Vm.<InvocationHandler>get(proxy, "h")
          .invoke(proxy, method, arguments.length == 0 ? null : arguments);
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable checked) {
      for (Class<?> declared : method.getExceptionTypes()) {
        if (declared.isInstance(checked)) {
          throw checked;
        }
      }
      throw new UndeclaredThrowableException(checked);
    }
  }

  /** A soft assertion. */
  static @Nullable Object collect(Object proxy, int number, Object[] arguments) {
    Object collector = installed(proxy, "errorCollector");
    Method method = Vm.intercepted(number);
    Object result =
        Vm.call(
            collector.getClass(),
            "intercept("
                + API
                + "ErrorCollector;"
                + OBJECT
                + CALLABLE
                + "Ljava/lang/reflect/Method;"
                + OBJECT
                + ")"
                + OBJECT,
            collector,
            proxy,
            original(proxy, number, arguments),
            method,
            null);
    if (result == null
        && method.getReturnType().isPrimitive()
        && method.getReturnType() != void.class) {
      throw Vm.unmodelled("goes on with a number from a soft assertion that has failed");
    }
    return result;
  }

  /** A method of a soft assertion that yields an assertion on another object. */
  static Object navigate(Object proxy, int number, Object[] arguments) {
    Object dispatcher = installed(proxy, "dispatcher");
    return Vm.call(
        dispatcher.getClass(),
        "intercept("
            + API
            + "ProxifyMethodChangingTheObjectUnderTest;"
            + CALLABLE
            + ASSERT
            + ")"
            + ASSERT,
        dispatcher,
        original(proxy, number, arguments),
        proxy);
  }

  /** An assumption of AssertJ. */
  static @Nullable Object assume(Object proxy, int number, Object[] arguments)
      throws ClassNotFoundException {
    return Vm.call(
        Class.forName(
            "org.assertj.core.api.Assumptions$AssumptionMethodInterceptor",
            false,
            proxy.getClass().getClassLoader()),
        "intercept(" + ASSERT + CALLABLE + ")" + OBJECT,
        proxy,
        original(proxy, number, arguments));
  }

  private static Object installed(Object proxy, String field) {
    Object interceptor = Vm.get(proxy, field);
    if (interceptor == null) {
      throw Vm.unmodelled("asserts softly in the constructor of an assertion");
    }
    return interceptor;
  }

  private static Callable<Object> original(Object proxy, int number, Object[] arguments) {
    return () -> Vm.proceed(proxy, number, arguments);
  }

  /**
   * Models the method by which AssertJ adds a line of the stack trace to a collected error's
   * message.
   */
  static Throwable addLineNumberToErrorMessage(Throwable error) {
    Vm.set(error, "detailMessage", Text.join(new String[] {error.getMessage(), Vm.unknownText()}));
    return error;
  }
}
