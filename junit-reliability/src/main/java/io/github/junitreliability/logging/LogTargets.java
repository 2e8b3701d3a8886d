package io.github.junitreliability.logging;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.Logger;

/** Finds the appenders, handlers and filters that a logger's messages come to. */
public final class LogTargets {
  /** What a target does with a message. */
  public enum Kind {
    /** It prints to a standard stream, which it looks up each time or has a filter for. */
    CONSOLE,
    /** It writes where nothing can stop it: to a file, the network or a stream that it keeps. */
    OUTSIDE,
    /** It may keep the message for the test to look at, or do anything else. */
    OBSERVER
  }

  private static final String LOGBACK = "ch.qos.logback.";
  private static final String LOG4J = "org.apache.logging.log4j.core.";
  private static final int MOST_ADAPTERS = 4;

  private LogTargets() {}

  /**
   * Those of a logger, or of a builder of messages. A framework that is not known here has none.
   */
  public static List<Object> of(Object logger) {
    List<Object> targets = new ArrayList<>();
    try {
      collect(logger, targets, MOST_ADAPTERS);
    } catch (ReflectiveOperationException | RuntimeException closed) {
      targets.add(logger);
    }
    return targets;
  }

  public static Kind kindOf(Object target) {
    String name = target.getClass().getName();
    if (target.getClass() == ConsoleHandler.class
        || name.equals(LOGBACK + "core.ConsoleAppender")) {
      return Kind.CONSOLE;
    }
    boolean stock =
        name.startsWith("java.util.logging.") || name.startsWith(LOGBACK) || name.startsWith(LOG4J);
    return stock && name.matches(".*(Console|File|Socket|Syslog|Async)(Appender|Handler)")
        ? Kind.OUTSIDE
        : Kind.OBSERVER;
  }

  private static void collect(Object logger, List<Object> targets, int adapters)
      throws ReflectiveOperationException {
    String type = logger.getClass().getName();
    if (logger instanceof Logger jdk) {
      collectHandlers(jdk, targets, adapters);
    } else if (logger instanceof System.Logger system
        && logger.getClass().getClassLoader() == null) {
      collectHandlers(Logger.getLogger(system.getName()), targets, adapters);
    } else if (type.equals(LOGBACK + "classic.Logger")) {
      for (Object each = logger;
          each != null;
          each =
              (boolean) Reflection.ask(each, "isAdditive")
                  ? Reflection.field(each, "parent")
                  : null) {
        collectAppenders(each, targets);
      }
    } else if (type.startsWith(LOG4J)) {
      Object configuration =
          Reflection.ask(Reflection.ask(logger, "getContext"), "getConfiguration");
      targets.addAll(((Map<?, ?>) Reflection.ask(configuration, "getAppenders")).values());
    } else if (type.equals("org.slf4j.helpers.SubstituteLogger") && adapters > 0) {
      // Another thread was configuring SLF4J, under this lock. After that there is a real logger.
      synchronized (logger.getClass().getClassLoader().loadClass("org.slf4j.LoggerFactory")) {
        collect(Reflection.ask(logger, "delegate"), targets, adapters - 1);
      }
    } else if (adapters > 0) {
      Object adapted = Reflection.field(logger, "logger");
      if (adapted != null) {
        collect(adapted, targets, adapters - 1);
      }
    }
  }

  private static void collectHandlers(Logger logger, List<Object> targets, int adapters)
      throws ReflectiveOperationException {
    if (logger.getFilter() != null) {
      targets.add(logger.getFilter());
    }
    for (Logger each = logger;
        each != null;
        each = each.getUseParentHandlers() ? each.getParent() : null) {
      for (Handler handler : each.getHandlers()) {
        if (handler.getClass().getName().equals("org.slf4j.bridge.SLF4JBridgeHandler")
            && adapters > 0) {
          Object bridged =
              Class.forName("org.slf4j.LoggerFactory", true, handler.getClass().getClassLoader())
                  .getMethod("getLogger", String.class)
                  .invoke(null, Objects.requireNonNullElse(logger.getName(), ""));
          collect(bridged, targets, adapters - 1);
        } else {
          targets.add(handler);
        }
      }
    }
  }

  private static void collectAppenders(Object holder, List<Object> targets)
      throws ReflectiveOperationException {
    for (Object appender : appendersOf(holder)) {
      if (appender.getClass().getName().equals(LOGBACK + "classic.AsyncAppender")) {
        collectAppenders(appender, targets);
      }
      targets.add(appender);
    }
  }

  /** Those that are attached to a logger of Logback itself. */
  static List<Object> appendersOf(Object holder) throws ReflectiveOperationException {
    List<Object> appenders = new ArrayList<>();
    ((Iterator<?>) Reflection.ask(holder, "iteratorForAppenders")).forEachRemaining(appenders::add);
    return appenders;
  }
}
