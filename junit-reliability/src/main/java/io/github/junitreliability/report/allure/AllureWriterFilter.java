package io.github.junitreliability.report.allure;

import io.qameta.allure.Allure;
import io.qameta.allure.AllureLifecycle;
import io.qameta.allure.AllureResultsWriter;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of Allure's writer, and drops what real runs attach. No test of Allure's would
 * refer to those files, and there may be millions.
 */
public final class AllureWriterFilter implements InvocationHandler {
  private final Object writer;
  private final BooleanSupplier drops;

  private AllureWriterFilter(Object writer, BooleanSupplier drops) {
    this.writer = writer;
    this.drops = drops;
  }

  /** Installs one in the present life cycle, unless it has one. */
  public static synchronized void install(BooleanSupplier drops) {
    AllureLifecycle allure = Allure.getLifecycle();
    try {
      // Allure has no setter, and its aspects hold on to the life cycle itself.
      Field field = AllureLifecycle.class.getDeclaredField("writer");
      field.setAccessible(true);
      Object writer = field.get(allure);
      if (!(Proxy.isProxyClass(writer.getClass())
          && Proxy.getInvocationHandler(writer) instanceof AllureWriterFilter)) {
        field.set(
            allure,
            Proxy.newProxyInstance(
                AllureResultsWriter.class.getClassLoader(),
                new Class<?>[] {AllureResultsWriter.class},
                new AllureWriterFilter(writer, drops)));
      }
    } catch (ReflectiveOperationException | RuntimeException closed) {
      throw new LinkageError("its writer cannot be reached", closed);
    }
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    try {
      return method.getName().equals("write") && drops.getAsBoolean()
          ? null
          : method.invoke(writer, arguments);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }
}
