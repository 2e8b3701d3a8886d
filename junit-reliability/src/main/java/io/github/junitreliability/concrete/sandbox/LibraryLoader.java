package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.concrete.rewrite.Influence;
import io.github.junitreliability.concrete.rewrite.Rewriter;
import java.lang.StackWalker.Option;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Holds the copies of libraries, which the sandboxes of one lane share so that reloading stays
 * cheap.
 */
final class LibraryLoader extends CopyLoader {
  static {
    registerAsParallelCapable();
  }

  private final Map<String, Influence> influenced = new ConcurrentHashMap<>();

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

  @Nullable Influence influenceOn(String className) {
    return influenced.get(className);
  }

  @Override
  public boolean copiesUsersClasses() {
    return false;
  }
}
