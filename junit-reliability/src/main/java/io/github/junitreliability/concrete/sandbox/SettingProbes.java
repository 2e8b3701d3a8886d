package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.concrete.rewrite.Setting;
import io.github.junitreliability.logging.LoggerSettings;
import org.jspecify.annotations.Nullable;

/**
 * What rewritten classes call before they change something that the whole JVM shares. The last
 * parameter is the calling class.
 */
public final class SettingProbes {
  private SettingProbes() {}

  /** The {@link Setting} with this ordinal is about to change. */
  public static void changing(int ordinal, Class<?> in) {
    RunMonitor monitor = Probes.monitorOf(in);
    Setting setting = Setting.values()[ordinal];
    if (monitor != null) {
      // Beside other tests, only the properties that are seen to change may be put back.
      boolean byKey = setting == Setting.LIVE_PROPERTIES && monitor.policy.concurrent;
      monitor.changing(setting, () -> byKey ? () -> {} : SavedSettings.of(setting));
    }
  }

  /** A system property is about to be set or cleared. */
  public static void changingProperty(@Nullable Object key, Class<?> in) {
    RunMonitor monitor = Probes.monitorOf(in);
    if (monitor != null && key instanceof String name) {
      monitor.changing(name, () -> SavedSettings.ofProperty(name));
    }
  }

  /** A key of some {@code Properties} is about to change, which may be the system's. */
  public static void changingEntry(@Nullable Object key, Class<?> in) {
    RunMonitor monitor = Probes.monitorOf(in);
    if (monitor != null && monitor.hasChanged(Setting.LIVE_PROPERTIES)) {
      changingProperty(key, in);
    }
  }

  /** A logger is about to be configured; perhaps with something that sees its messages. */
  public static void configuring(@Nullable Object logger, boolean attaches, Class<?> in) {
    RunMonitor monitor = Probes.monitorOf(in);
    if (monitor == null || logger == null || !OutputProbes.isReal(logger)) {
      return;
    }
    Runnable undo = LoggerSettings.save(logger);
    if (undo == null) {
      leaking(in);
    }
    if (attaches) {
      monitor.attachingAppender();
    }
    monitor.changing(logger, () -> undo == null ? () -> {} : undo);
  }

  /** The entries of the thread's MDC are about to change. */
  public static void changingContext(Class<?> mdc, Class<?> in) {
    RunMonitor monitor = Probes.monitorOf(in);
    if (monitor != null && Thread.currentThread() instanceof RunnerThread) {
      monitor.changingThread(mdc, () -> LoggerSettings.saveContext(mdc));
    }
  }

  /** Something is about to change that cannot be put back. */
  public static void leaking(Class<?> in) {
    RunMonitor monitor = Probes.monitorOf(in);
    if (monitor != null) {
      monitor.assume(RunAssumption.JVM_SETTING);
    }
  }
}
