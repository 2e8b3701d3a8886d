package io.github.junitreliability.concrete.bulk;

import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.rewrite.Site;
import io.github.junitreliability.path.Subject;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The constructors and methods that make one run of a test, in the classes of one loader. */
public final class LifeCycle {
  private final RealTest test;
  private final ClassLoader loader;
  final List<Constructor<?>> constructors = new ArrayList<>();
  final List<Subject.Callback> beforeEach;
  final List<Subject.Callback> afterEach;
  final Subject.Callback body;

  /** The instances that serve all runs. */
  final List<Object> kept = new ArrayList<>();

  /** Finds the members of a test's classes among those of the loader. */
  public LifeCycle(RealTest test, ClassLoader loader) throws ReflectiveOperationException {
    this.test = test;
    this.loader = loader;
    Subject subject = test.subject();
    for (Class<?> type : subject.classes()) {
      Constructor<?> constructor =
          Stream.of(load(type).getDeclaredConstructors())
              .filter(each -> !each.isSynthetic())
              .findFirst()
              .orElseThrow();
      constructor.setAccessible(true);
      constructors.add(constructor);
    }
    beforeEach = copies(subject.beforeEach());
    afterEach = copies(subject.afterEach());
    body = copies(List.of(new Subject.Callback(subject.test(), constructors.size() - 1))).get(0);
  }

  Class<?> load(Class<?> type) throws ClassNotFoundException {
    return type.isPrimitive() ? type : Class.forName(type.getName(), false, loader);
  }

  private List<Subject.Callback> copies(List<Subject.Callback> callbacks)
      throws ReflectiveOperationException {
    List<Subject.Callback> copies = new ArrayList<>();
    for (Subject.Callback callback : callbacks) {
      Method method = callback.method();
      Class<?>[] types = method.getParameterTypes();
      for (int i = 0; i < types.length; i++) {
        types[i] = load(types[i]);
      }
      Method copy = load(method.getDeclaringClass()).getDeclaredMethod(method.getName(), types);
      copy.setAccessible(true);
      copies.add(new Subject.Callback(copy, callback.instance()));
    }
    return copies;
  }

  /** Runs the {@code @BeforeAll} methods, and returns the instances that serve all runs. */
  public List<Object> setUp() throws Throwable {
    Object[] instances = new Object[constructors.size()];
    List<Subject.Callback> beforeAll = copies(test.subject().beforeAll());
    for (int level = 0; level < instances.length; level++) {
      if (level < test.keptInstances()) {
        kept.add(construct(instances, level));
      }
      for (Subject.Callback callback : beforeAll) {
        if (callback.instance() == level) {
          call(callback, instances);
        }
      }
    }
    return kept;
  }

  /** Takes the instances that serve all runs from a class that is set up already. */
  public void adopt(List<Object> instances) {
    kept.addAll(instances);
  }

  /** Makes the instances of one run. */
  public Object[] construct() throws Throwable {
    Object[] instances = Arrays.copyOf(kept.toArray(), constructors.size());
    for (int level = kept.size(); level < instances.length; level++) {
      construct(instances, level);
    }
    return instances;
  }

  private Object construct(Object[] instances, int level) throws Throwable {
    Constructor<?> constructor = constructors.get(level);
    try {
      instances[level] =
          level == 0 ? constructor.newInstance() : constructor.newInstance(instances[level - 1]);
      return instances[level];
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /** Calls the test with the methods before and after it. */
  public void run(Object[] instances, List<@Nullable Object> arguments) throws Throwable {
    try {
      for (Subject.Callback callback : beforeEach) {
        call(callback, instances);
      }
      call(body, instances, arguments.toArray());
    } catch (Throwable thrown) {
      throw cleanUpAfter(instances, thrown);
    }
    cleanUp(instances);
  }

  void cleanUp(Object[] instances) throws Throwable {
    Throwable thrown = runAfterEach(instances, null);
    if (thrown != null) {
      throw thrown;
    }
  }

  Throwable cleanUpAfter(Object[] instances, Throwable thrown) {
    return Objects.requireNonNull(runAfterEach(instances, thrown));
  }

  /** The first failure stands; it outranks a failed assumption, and that an allowed exception. */
  private @Nullable Throwable runAfterEach(Object[] instances, @Nullable Throwable earlier) {
    Throwable gravest = earlier;
    for (Subject.Callback callback : afterEach) {
      try {
        call(callback, instances);
      } catch (Throwable thrown) {
        gravest = gravest == null || gravity(thrown) > gravity(gravest) ? thrown : gravest;
      }
    }
    return gravest;
  }

  private int gravity(Throwable thrown) {
    return test.allows(thrown) ? 0 : test.harness().isFailedAssumption(thrown) ? 1 : 2;
  }

  private static void call(
      Subject.Callback callback, Object[] instances, @Nullable Object... arguments)
      throws Throwable {
    try {
      callback.method().invoke(instances[callback.instance()], arguments);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /** Whether any method runs after the test. */
  boolean cleansUp() {
    return !afterEach.isEmpty();
  }

  /** Whether a site lies in the test method itself. */
  public boolean isInBody(Site.Line site) {
    Method method = body.method();
    return site.at().className().equals(method.getDeclaringClass().getName())
        && site.at().methodName().equals(method.getName())
        && site.descriptor().equals(Type.getMethodDescriptor(method));
  }
}
