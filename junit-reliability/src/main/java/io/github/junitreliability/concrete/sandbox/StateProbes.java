package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.concrete.rewrite.Influence;
import io.github.junitreliability.concrete.rewrite.Site;
import io.github.junitreliability.concrete.state.Copier;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What rewritten classes call where they use static fields. The last parameter is the calling
 * class.
 */
public final class StateProbes {
  /** Stands for null and for values that hold no references. */
  private static final Object PLAIN = new Object();

  private StateProbes() {}

  /** A primitive or a string was read, or anything by a library. */
  public static void read(int site, Class<?> in) {
    read(PLAIN, site, in);
  }

  /** An object was read. */
  public static void read(@Nullable Object value, int site, Class<?> in) {
    Object key = value == null ? PLAIN : value;
    if (!isHarmless(key, site)) {
      check(key, site, in);
    }
  }

  private static void check(Object value, int number, Class<?> in) {
    RunMonitor monitor = Probes.monitorOf(in);
    if (monitor == null) {
      return;
    }
    CopyLoader loader = (CopyLoader) in.getClassLoader();
    Site.StaticField site = (Site.StaticField) loader.classPath.sites().get(number);
    boolean harmless;
    if (loader instanceof Sandbox sandbox) {
      checkPreset(sandbox, number);
    }
    monitor.libraries.watch(site.owner());
    if (loader instanceof Sandbox sandbox
        && !monitor.read(() -> sandbox.fieldAt(number), value, site.escapeDepth())) {
      harmless = false;
    } else {
      Influence influence = monitor.libraries.influenceOn(site.owner());
      harmless = influence == null;
      if (influence != null) {
        Probes.notice(influence, in);
      }
    }
    if (harmless && Thread.currentThread() instanceof RunnerThread runner) {
      runner.markHarmless(number, value);
    }
  }

  /** A static field was written. */
  public static void wrote(int site, Class<?> in) {
    if (!isHarmless(PLAIN, site)) {
      checkWrite(site, in);
    }
  }

  private static void checkPreset(Sandbox sandbox, int site) {
    Set<String> preset = sandbox.monitor().policy.presetFields;
    Field field = preset.isEmpty() ? null : sandbox.fieldAt(site);
    if (field != null
        && preset.contains(field.getDeclaringClass().getName() + "." + field.getName())) {
      sandbox
          .monitor()
          .needOriginals(
              "reads " + field.getName() + ", which a listener of the launcher may have set");
    }
  }

  private static void checkWrite(int site, Class<?> in) {
    RunMonitor monitor = Probes.monitorOf(in);
    if (monitor == null) {
      return;
    }
    Field field = in.getClassLoader() instanceof Sandbox sandbox ? sandbox.fieldAt(site) : null;
    if (!(in.getClassLoader() instanceof Sandbox)
        || (field != null && !Copier.isUsersCopy(field.getDeclaringClass()))) {
      monitor.wroteToLibrary();
    } else if (monitor.wrote(field) && Thread.currentThread() instanceof RunnerThread runner) {
      runner.markHarmless(site, PLAIN);
    }
  }

  private static boolean isHarmless(Object value, int site) {
    return Thread.currentThread() instanceof RunnerThread runner
        && site < runner.harmless.length
        && runner.harmless[site] == value;
  }

  /** A field is about to be read or written through reflection. */
  public static void reflectingOn(@Nullable Object field, Class<?> in) {
    if (field instanceof Field target
        && Modifier.isStatic(target.getModifiers())
        && Copier.isUsersCopy(target.getDeclaringClass())) {
      touchingAll(in);
    }
  }

  /** Code without probes of its own may use any static field. */
  public static void touchingAll(Class<?> in) {
    RunMonitor monitor = Probes.monitorOf(in);
    if (monitor != null) {
      monitor.touchedAll();
    }
  }
}
