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

/** One copy of the user's classes, with their own static state and with {@code assert} enabled. */
public final class Sandbox extends CopyLoader {
  static {
    registerAsParallelCapable();
  }

  private final String home;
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
   * @param copiesLibraries whether libraries get probes too
   * @param tracksLines whether the line of an exception without a stack trace can be told
   * @param lane tells apart the copies that run at the same time
   */
  public Sandbox(
      Class<?> testClass,
      RunPolicy policy,
      boolean copiesLibraries,
      boolean tracksLines,
      int lane) {
    super(ClassPath.of(testClass.getClassLoader()));
    String name = testClass.getName();
    int second = name.indexOf('.', name.indexOf('.') + 1);
    this.home = second < 0 ? name : name.substring(0, second + 1);
    this.copiesLibraries = copiesLibraries;
    this.probing = tracksLines ? Rewriter.Probing.USER_WITH_LINES : Rewriter.Probing.USER;
    this.libraries = classPath.libraries(lane);
    this.monitor = new RunMonitor(policy, libraries);
  }

  @Override
  public boolean copiesUsersClasses() {
    return true;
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
    return switch (classPath.ownerOf(name, home)) {
      case USER -> {
        monitor.copied(name);
        yield copy(name, probing);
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
      Class<?> copy = libraries.loadClass(name);
      if (!Copier.isExtension(copy)) {
        copiedLibrary = true;
        return copy;
      }
      shareLibraries();
    }
    monitor.usesUnwatchedLibrary();
    return getParent().loadClass(name);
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
