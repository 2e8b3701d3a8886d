package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.concrete.rewrite.Rewriter;
import io.github.junitreliability.concrete.rewrite.Site;
import io.github.junitreliability.concrete.state.Copier;
import io.github.junitreliability.result.SourceLine;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One copy of the user's classes, with their own static state and with {@code assert} enabled; or
 * else the original classes, which it only hands on.
 */
public final class Sandbox extends CopyLoader {
  static {
    registerAsParallelCapable();
  }

  /** Which classes a sandbox copies. */
  public enum Copying {
    NOTHING,
    /** The user's. */
    USERS,
    /** Those of libraries too, in copies that the tests of a JVM share. */
    LIBRARIES,
    /** The same, in copies that no run has used. */
    FRESH_LIBRARIES
  }

  private final String home;
  private final boolean copies;
  private final Map<Integer, Optional<Field>> fields = new ConcurrentHashMap<>();
  private final RunMonitor monitor;
  private final Rewriter.Probing probing;
  private final LibraryLoader libraries;
  private volatile boolean copiesLibraries;
  private volatile boolean copiedLibrary;
  private volatile boolean mixed;

  /**
   * Creates a copy of the classes that the test class's loader can see.
   *
   * @param tracksLines whether the line of an exception without a stack trace can be told
   * @param lane tells apart the copies that run at the same time
   */
  public Sandbox(
      Class<?> testClass, RunPolicy policy, Copying copying, boolean tracksLines, int lane) {
    super(ClassPath.of(testClass.getClassLoader()));
    this.home = ClassPath.homeOf(testClass);
    this.copies = copying != Copying.NOTHING;
    this.copiesLibraries = copying.compareTo(Copying.LIBRARIES) >= 0;
    this.probing = tracksLines ? Rewriter.Probing.USER_WITH_LINES : Rewriter.Probing.USER;
    this.libraries =
        copying == Copying.FRESH_LIBRARIES
            ? new LibraryLoader(classPath)
            : classPath.libraries(lane);
    this.monitor = new RunMonitor(policy, libraries, this::isUsers);
  }

  @Override
  public boolean copiesUsersClasses() {
    return copies;
  }

  /** Throws unless it has a copy of its own of a class. */
  public void requireCopyOf(Class<?> type) throws ClassNotFoundException {
    if (loadClass(type.getName()).getClassLoader() != this) {
      throw new ClassNotFoundException("the class file of " + type.getName() + " cannot be copied");
    }
  }

  /** The context class loader of a thread that makes runs here. */
  public ClassLoader forContext() {
    return copies ? this : getParent();
  }

  /** Whether a class, by its binary name, is the user's own. */
  public boolean isUsers(String name) {
    return !name.startsWith("jdk.") && classPath.ownerOf(name, home) == ClassPath.Owner.USER;
  }

  /** Where its copies of libraries are. */
  public LibraryLoader libraries() {
    return libraries;
  }

  /** The site that a probe names by this number. */
  public Site site(int number) {
    return classPath.sites().get(number);
  }

  /** The user's line that last ran on the calling thread, if lines are tracked. */
  public @Nullable SourceLine lastLine() {
    return Thread.currentThread() instanceof RunnerThread runner && runner.line >= 0
        ? ((Site.Line) site(runner.line)).at()
        : null;
  }

  /** What the probes have seen. */
  public RunMonitor monitor() {
    return monitor;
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
    if (!copies) {
      return getParent().loadClass(name);
    }
    return switch (classPath.ownerOf(name, home)) {
      case USER -> copy(name, probing);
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
      Class<?> copy = libraries.loadClass(name);
      if (!Copier.isExtension(copy)) {
        copiedLibrary = true;
        return copy;
      }
      shareLibraries();
    }
    Class<?> original = getParent().loadClass(name);
    monitor.usesUnwatchedLibrary(Copier.isExtension(original));
    return original;
  }

  /** A container or an extension hands the test objects of the libraries that it sees itself. */
  private void shareLibraries() {
    copiesLibraries = false;
    mixed = copiedLibrary;
  }

  /** The field that a site names; null if it cannot be found. */
  @Nullable Field fieldAt(int site) {
    Optional<Field> field = fields.get(site);
    if (field == null) {
      field = Optional.ofNullable(find((Site.StaticField) site(site)));
      fields.put(site, field);
    }
    return field.orElse(null);
  }

  private @Nullable Field find(Site.StaticField site) {
    try {
      Class<?> owner = Class.forName(site.owner(), false, this);
      for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          if (field.getName().equals(site.name())) {
            return field;
          }
        }
      }
      return owner.getField(site.name());
    } catch (ReflectiveOperationException | LinkageError e) {
      return null;
    }
  }
}
