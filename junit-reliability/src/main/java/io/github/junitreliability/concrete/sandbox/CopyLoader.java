package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.concrete.rewrite.Rewriter;
import io.github.junitreliability.concrete.state.Copier;

/** A loader that defines its own, probed copies of some of its parent's classes. */
public abstract sealed class CopyLoader extends ClassLoader implements Copier
    permits Sandbox, LibraryLoader {
  static {
    registerAsParallelCapable();
  }

  final ClassPath classPath;

  /** It has no name, since a name would show in each line of a stack trace. */
  CopyLoader(ClassPath classPath) {
    super(classPath.loader());
    this.classPath = classPath;
    clearAssertionStatus();
    setDefaultAssertionStatus(true);
    // The copies call the probes, which this library's module keeps from everyone else.
    Probes.class.getModule().addExports(Probes.class.getPackageName(), getUnnamedModule());
  }

  /** Finds a class that this loader has not been asked for yet. */
  abstract Class<?> provide(String name) throws ClassNotFoundException;

  final Class<?> copy(String name, Rewriter.Probing probing) {
    byte[] bytes = classPath.bytesOf(name, probing);
    return defineClass(name, bytes, 0, bytes.length, classPath.domainOf(name));
  }

  @Override
  protected final Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : provide(name);
    }
  }
}
