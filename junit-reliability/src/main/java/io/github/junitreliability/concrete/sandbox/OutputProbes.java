package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.concrete.rewrite.Reach;
import io.github.junitreliability.concrete.state.JdkState;
import io.github.junitreliability.logging.LogTargets;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.Set;
import java.util.logging.ConsoleHandler;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what quiet runs print and log off the console. Output that the test captures, by a stream
 * or an appender of its own, is left alone.
 */
public final class OutputProbes {
  private static final int MOST_CAUSES = 20;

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

  /** Whether a logger can word a value without running any code of the user's. */
  public static boolean isPlain(@Nullable Object value) {
    if (value instanceof Object[] values) {
      return Stream.of(values).allMatch(each -> !(each instanceof Object[]) && isPlain(each));
    }
    Object next = value;
    for (int depth = 0;
        next instanceof Throwable thrown
            && thrown.getClass().getClassLoader() == null
            && depth < MOST_CAUSES;
        depth++) {
      next = thrown.getCause();
    }
    return next == null || JdkState.isInert(next.getClass());
  }

  /**
   * The logger to call in place of this one. The real one is left out only where nothing could
   * tell.
   *
   * @param plain whether all of the call's arguments are
   */
  public static @Nullable Object logger(@Nullable Object logger, boolean plain, Class<?> api) {
    RunMonitor monitor = Probes.monitorOfThread();
    if (monitor == null || logger == null || !isReal(logger)) {
      return logger;
    }
    Set<LogTargets.Kind> kinds = monitor.logTargets.get(logger);
    if (kinds == null) {
      kinds = examine(logger, monitor);
      monitor.logTargets.put(logger, kinds);
    }
    boolean observed = kinds.contains(LogTargets.Kind.OBSERVER);
    if (observed && !monitor.hasAttachedAppender()) {
      monitor.assume(RunAssumption.APPENDER);
    }
    if (!monitor.drops(System.out) || !monitor.drops(System.err)) {
      return logger;
    }
    if (plain && !observed) {
      return SILENT_LOGGERS.get(api);
    }
    if (kinds.contains(LogTargets.Kind.OUTSIDE)) {
      monitor.leaving(Reach.ACTS, true);
    }
    return logger;
  }

  private static Set<LogTargets.Kind> examine(Object logger, RunMonitor monitor) {
    Set<LogTargets.Kind> kinds = EnumSet.noneOf(LogTargets.Kind.class);
    for (Object target : LogTargets.of(logger)) {
      Class<?> type = target.getClass();
      if (!(type.getClassLoader() instanceof CopyLoader) && monitor.isUsers(type.getName())) {
        monitor.needOriginals("logs to " + type.getSimpleName());
      }
      if (type == ConsoleHandler.class) {
        MutedConsole.installInHandlers();
      }
      kinds.add(LogTargets.kindOf(target));
    }
    return kinds;
  }

  /** Whether a logger is a framework's, and neither a mock nor the user's own. */
  static boolean isReal(Object logger) {
    return !(logger.getClass().getClassLoader() instanceof Sandbox)
        && !logger.getClass().getName().contains("Mock")
        && !Proxy.isProxyClass(logger.getClass());
  }
}
