package io.github.junitreliability.explore.harness;

import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Models;
import io.github.junitreliability.vm.NoInputs;
import io.github.junitreliability.vm.RunObserver;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.Interpreter;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Boot;
import io.github.junitreliability.vm.heap.Heap;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The heap that a class's static {@code @BeforeAll} methods leave, interpreted once for all its
 * tests and paths. Methods that do anything but change the heap are run in each path instead.
 */
final class SharedSetUp implements RunObserver {
  private static final long FUEL = 1_000_000;

  /** What the methods told their observer, to be told again to that of each path. */
  private final Map<Object, Consumer<RunObserver>> remarks = new LinkedHashMap<>();

  private @Nullable Heap heap;
  private boolean dependsOnPath;

  private SharedSetUp() {}

  /**
   * The methods that may be shared: the outermost class's, unless an extension sets its statics.
   */
  static List<Method> methodsOf(Subject subject) {
    List<Method> methods = new ArrayList<>();
    for (Subject.Callback callback : subject.beforeAll()) {
      if (callback.instance() == 0 && Modifier.isStatic(callback.method().getModifiers())) {
        methods.add(callback.method());
      }
    }
    for (Method method : methods) {
      if (method.getParameterCount() > 0) {
        return List.of();
      }
    }
    for (Field field : subject.foreignFields()) {
      if (Modifier.isStatic(field.getModifiers())) {
        return List.of();
      }
    }
    return methods;
  }

  /** Gives a machine that has done nothing yet their effect; false if it must run them itself. */
  static boolean takeOver(Program program, Machine machine) {
    if (machine.reversesOrder || machine.onServiceCall != null || machine.heap.isChanged()) {
      return false;
    }
    List<Method> methods = methodsOf(program.subject());
    Map<Object, Object> store = program.subject().classStore();
    SharedSetUp setUp;
    synchronized (store) {
      List<?> key = List.of(methods, program.models(), settings());
      setUp = (SharedSetUp) store.get(key);
      if (setUp == null) {
        setUp = new SharedSetUp();
        setUp.run(methods, program.models());
        if (!Thread.currentThread().isInterrupted()) {
          store.put(key, setUp);
        }
      }
    }
    if (setUp.heap == null) {
      return false;
    }
    setUp.remarks.values().forEach(remark -> remark.accept(machine.observer));
    machine.heap.continueFrom(setUp.heap);
    machine.compiledRuns = null;
    return true;
  }

  /** What one test's extensions may have changed, which must not reach another through the heap. */
  private static List<?> settings() {
    return List.of(
        Locale.getDefault(),
        Locale.getDefault(Locale.Category.FORMAT),
        TimeZone.getDefault().getID(),
        System.getProperties().clone());
  }

  private void run(List<Method> methods, Models models) {
    Machine machine = Interpreter.boot(models, new NoInputs());
    machine.observer = this;
    machine.stopsAtJoins = false;
    try {
      for (Method method : methods) {
        VmClass owner = VmClass.of(method.getDeclaringClass());
        if (!finishes(machine, Guest.method(Boot.class, "start"), owner.mirror())
            || !finishes(
                machine, owner.method(method.getName() + Type.getMethodDescriptor(method)))) {
          return;
        }
      }
    } catch (Unmodelled e) {
      // Each path meets the same obstacle, and reports it with its own line.
      return;
    }
    if (!dependsOnPath && machine.hasOnlyHeapState()) {
      heap = machine.heap;
    }
  }

  private static boolean finishes(Machine machine, VmMethod method, Object... arguments) {
    machine.push(method, arguments);
    Stop stop = Stop.PAUSED;
    while (stop == Stop.PAUSED
        && machine.threads.size() == 1
        && !Thread.currentThread().isInterrupted()) {
      stop = machine.run(FUEL);
    }
    return stop == Stop.ENDED;
  }

  @Override
  public void reached(int site) {
    remarks.computeIfAbsent(site, unused -> observer -> observer.reached(site));
  }

  @Override
  public void usesStatic(VmField field) {
    remarks.computeIfAbsent(field.toString(), unused -> observer -> observer.usesStatic(field));
  }

  @Override
  public void disturbs() {
    remarks.putIfAbsent("", RunObserver::disturbs);
  }

  @Override
  public void assumes(Assumption assumption) {
    dependsOnPath = true;
  }

  @Override
  public void seesUnspecifiedOrder(SourceLine at) {
    dependsOnPath = true;
  }
}
