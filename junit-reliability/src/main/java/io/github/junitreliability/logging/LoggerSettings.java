package io.github.junitreliability.logging;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Saves how a logger is configured, since loggers outlive the runs that change them. */
public final class LoggerSettings {
  private LoggerSettings() {}

  /** What puts a logger back as it is now; null unless it is the JDK's or Logback's. */
  public static @Nullable Runnable save(Object logger) {
    if (logger instanceof Logger jdk) {
      return ofJdk(jdk);
    }
    try {
      return logger.getClass().getName().equals("ch.qos.logback.classic.Logger")
          ? ofLogback(logger)
          : null;
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  private static Runnable ofJdk(Logger logger) {
    Handler[] handlers = logger.getHandlers();
    Level level = logger.getLevel();
    java.util.logging.Filter filter = logger.getFilter();
    boolean usesParent = logger.getUseParentHandlers();
    return () -> {
      if (!Arrays.equals(handlers, logger.getHandlers())) {
        Stream.of(logger.getHandlers()).forEach(logger::removeHandler);
        Stream.of(handlers).forEach(logger::addHandler);
      }
      logger.setLevel(level);
      logger.setFilter(filter);
      logger.setUseParentHandlers(usesParent);
    };
  }

  private static Runnable ofLogback(Object logger) throws ReflectiveOperationException {
    Class<?> type = logger.getClass();
    Class<?> appender = Class.forName("ch.qos.logback.core.Appender", false, type.getClassLoader());
    List<Object> appenders = LogTargets.appendersOf(logger);
    Method getLevel = type.getMethod("getLevel");
    Object level = getLevel.invoke(logger);
    Object additive = Reflection.ask(logger, "isAdditive");
    return () -> {
      try {
        List<Object> now = LogTargets.appendersOf(logger);
        for (Object each : now) {
          if (!appenders.contains(each)) {
            type.getMethod("detachAppender", appender).invoke(logger, each);
          }
        }
        for (Object each : appenders) {
          if (!now.contains(each)) {
            type.getMethod("addAppender", appender).invoke(logger, each);
          }
        }
        type.getMethod("setLevel", getLevel.getReturnType()).invoke(logger, level);
        type.getMethod("setAdditive", boolean.class).invoke(logger, additive);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("Cannot put back the settings of a logger", e);
      }
    };
  }

  /** What puts back the calling thread's entries of SLF4J's MDC. */
  public static Runnable saveContext(Class<?> mdc) {
    try {
      Object entries = mdc.getMethod("getCopyOfContextMap").invoke(null);
      Method set = mdc.getMethod("setContextMap", Map.class);
      return () -> {
        try {
          set.invoke(null, entries == null ? new HashMap<>() : entries);
        } catch (ReflectiveOperationException e) {
          throw new IllegalStateException("Cannot put back the MDC", e);
        }
      };
    } catch (ReflectiveOperationException e) {
      return () -> {};
    }
  }
}
