package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.concrete.rewrite.Influence;
import io.github.junitreliability.concrete.rewrite.Rewriter;
import io.github.junitreliability.concrete.state.SharedState;
import io.github.junitreliability.result.Assumption;
import java.lang.StackWalker.Option;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Holds the copies of libraries, which the sandboxes of one lane share so that reloading stays
 * cheap.
 */
public final class LibraryLoader extends CopyLoader {
  static {
    registerAsParallelCapable();
  }

  private final Map<String, Influence> influenced = new ConcurrentHashMap<>();

  private final Set<String> watched = ConcurrentHashMap.newKeySet();
  private final SharedState state = new SharedState(type -> type.getClassLoader() == this);
  private volatile boolean written;

  LibraryLoader(ClassPath classPath) {
    super(classPath);
  }

  @Override
  Class<?> provide(String name) throws ClassNotFoundException {
    return classPath.ownerOf(name, null) == ClassPath.Owner.LIBRARY
        ? copy(name, Rewriter.Probing.LIBRARY)
        : getParent().loadClass(name);
  }

  /**
   * An initialiser runs once, but what it keeps, such as a static {@code Random}, bears on each
   * later read of its static fields.
   */
  void rememberIfInitialising(Influence influence) {
    StackWalker.getInstance(Option.RETAIN_CLASS_REFERENCE)
        .forEach(
            frame -> {
              if (frame.getMethodName().equals("<clinit>")) {
                influenced.put(frame.getClassName(), influence);
              }
            });
  }

  /** Saves the static state of a class whose field has just been read, if it is one of these. */
  void watch(String className) {
    Class<?> type = watched.contains(className) ? null : findLoadedClass(className);
    if (type != null
        && type.getClassLoader() == this
        && !RunMonitor.initialisesKeptClass()
        && watched.add(className)) {
      synchronized (state) {
        state.addStatics(type);
      }
    }
  }

  /** What the runs rest on, once they have changed a library. */
  public static Assumption assumption() {
    return RunAssumption.LIBRARY.at(null);
  }

  void noteWritten() {
    written = true;
  }

  /** Whether runs have changed the static state of a library. Later copies then start afresh. */
  public boolean dropIfChanged() {
    boolean changed;
    synchronized (state) {
      changed = written || state.isChanged();
    }
    if (changed) {
      classPath.forget(this);
    }
    return changed;
  }

  @Nullable Influence influenceOn(String className) {
    return influenced.get(className);
  }

  @Override
  public boolean copiesUsersClasses() {
    return false;
  }
}
