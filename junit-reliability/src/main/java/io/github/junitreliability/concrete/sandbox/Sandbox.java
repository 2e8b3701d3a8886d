package io.github.junitreliability.concrete.sandbox;

/** One copy of the user's classes, with their own static state and with {@code assert} enabled. */
public final class Sandbox extends CopyLoader {
  static {
    registerAsParallelCapable();
  }

  private static final String EXTENSION = "org.junit.jupiter.api.extension.Extension";

  private final String home;
  private final RunMonitor watch = new RunMonitor();
  private volatile boolean copiesLibraries;
  private volatile boolean copiedLibrary;
  private volatile boolean mixed;

  /**
   * Creates a copy of the classes that the test class's loader can see.
   *
   * @param copiesLibraries whether libraries get probes too
   */
  public Sandbox(Class<?> testClass, boolean copiesLibraries) {
    super(ClassPath.of(testClass.getClassLoader()));
    String name = testClass.getName();
    int second = name.indexOf('.', name.indexOf('.') + 1);
    this.home = second < 0 ? name : name.substring(0, second + 1);
    this.copiesLibraries = copiesLibraries;
  }

  /** What the probes have seen. */
  public RunMonitor watch() {
    return watch;
  }

  /** Whether a library was copied that a framework, which is not, may have to share with it. */
  public boolean mixesLibraries() {
    return mixed;
  }

  /** Whether any library was copied. */
  public boolean copiedLibrary() {
    return copiedLibrary;
  }

  @Override
  Class<?> provide(String name) throws ClassNotFoundException {
    return switch (classPath.ownerOf(name, home)) {
      case USER -> {
        watch.copied(name);
        yield copy(name, true);
      }
      case LIBRARY -> library(name);
      case SHARED -> {
        if (name.startsWith("org.springframework.") && classPath.isPackaged(name)) {
          shareLibraries();
        }
        yield getParent().loadClass(name);
      }
    };
  }

  private Class<?> library(String name) throws ClassNotFoundException {
    if (copiesLibraries) {
      Class<?> copy = classPath.libraries().loadClass(name);
      if (!isExtension(copy)) {
        copiedLibrary = true;
        return copy;
      }
      shareLibraries();
    }
    return getParent().loadClass(name);
  }

  /** A container or an extension hands the test objects of the libraries that it sees itself. */
  private void shareLibraries() {
    copiesLibraries = false;
    mixed = copiedLibrary;
  }

  /** Whether the type belongs to a JUnit extension. */
  static boolean isExtension(Class<?> type) {
    for (Class<?> parent : type.getInterfaces()) {
      if (parent.getName().equals(EXTENSION) || isExtension(parent)) {
        return true;
      }
    }
    return type.getSuperclass() != null && isExtension(type.getSuperclass());
  }
}
