package io.github.junitreliability.concrete.sandbox;

import java.lang.StackWalker.Option;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Holds the copies of libraries, which all sandboxes share so that reloading stays cheap. */
final class LibraryLoader extends CopyLoader {
  static {
    registerAsParallelCapable();
  }

  private final Map<Class<?>, Influence> influenced = new ConcurrentHashMap<>();

  LibraryLoader(ClassPath classPath) {
    super(classPath);
  }

  @Override
  Class<?> provide(String name) throws ClassNotFoundException {
    return classPath.ownerOf(name, null) == ClassPath.Owner.LIBRARY
        ? copy(name, false)
        : getParent().loadClass(name);
  }

  /**
   * An initialiser runs once, but what it keeps, such as a static {@code Random}, bears on each
   * later use of its class.
   */
  void rememberIfInitialising(Influence influence) {
    StackWalker.getInstance(Option.RETAIN_CLASS_REFERENCE)
        .forEach(
            frame -> {
              if (frame.getMethodName().equals("<clinit>")) {
                influenced.put(frame.getDeclaringClass(), influence);
              }
            });
  }

  @Nullable Influence influenceOn(Class<?> type) {
    return influenced.get(type);
  }
}
