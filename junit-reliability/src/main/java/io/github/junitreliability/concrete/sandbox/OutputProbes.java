package io.github.junitreliability.concrete.sandbox;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what quiet runs print and log off the console. Output that the test captures, by a stream
 * or an appender of its own, is left alone.
 */
public final class OutputProbes {
  private static final ThreadLocal<PrintStream> NOWHERE =
      ThreadLocal.withInitial(
          () -> new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));

  private static final ClassValue<Object> SILENT_LOGGERS =
      new ClassValue<>() {
        @Override
        protected Object computeValue(Class<?> api) {
          if (api.isInterface()) {
            return Proxy.newProxyInstance(
                api.getClassLoader(), new Class<?>[] {api}, (proxy, method, arguments) -> null);
          }
          Logger logger = Logger.getAnonymousLogger();
          logger.setLevel(Level.OFF);
          return logger;
        }
      };

  private OutputProbes() {}

  /** The stream to call in place of this one. */
  public static @Nullable PrintStream console(@Nullable PrintStream stream) {
    RunMonitor monitor = Probes.monitorOfThread();
    return monitor != null && monitor.drops(stream) ? NOWHERE.get() : stream;
  }

  /** Stands for {@code thrown.printStackTrace()}. */
  public static void printStackTrace(Object thrown) throws ReflectiveOperationException {
    if (thrown instanceof Throwable throwable) {
      throwable.printStackTrace(console(System.err));
    } else {
      thrown.getClass().getMethod("printStackTrace").invoke(thrown);
    }
  }

  /** The logger to call in place of this one. */
  public static @Nullable Object logger(@Nullable Object logger, Class<?> api) {
    RunMonitor monitor = Probes.monitorOfThread();
    boolean isReal =
        logger != null
            && !(logger.getClass().getClassLoader() instanceof Sandbox)
            && !logger.getClass().getName().contains("Mock")
            && !Proxy.isProxyClass(logger.getClass());
    return monitor != null && isReal && monitor.dropsLogs() ? SILENT_LOGGERS.get(api) : logger;
  }
}
