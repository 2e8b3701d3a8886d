package io.github.junitreliability.explore.harness;

import static org.objectweb.asm.Opcodes.*;

import io.github.junitreliability.explore.services.Services;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.explore.structures.FieldPathValue;
import io.github.junitreliability.explore.structures.Records;
import io.github.junitreliability.input.scenario.Predicate;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.DriverHooks;
import io.github.junitreliability.vm.guest.Mocks;
import io.github.junitreliability.vm.link.Synthetic;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** The generated method that does what JUnit would: build the fixture, call the test, clean up. */
public final class Driver {
  static final String SUFFIX = "$$Driver";
  private static final Type THROWABLE = Type.getType(Throwable.class);

  private final Program program;
  private final Subject subject;
  private final Synthetic holder;
  private final GeneratorAdapter code;
  private final Arguments arguments;
  private final Map<Class<?>, List<Field>> foreign = new HashMap<>();
  private final int abortedLocal;
  private final int sessionLocal;
  private final int firstArgumentLocal;
  private final int firstFreeLocal;
  private @Nullable VmMethod entry;
  private boolean runsTest;
  private boolean followsServices;
  private boolean merges = true;

  private Driver(Program program) {
    this.program = program;
    this.subject = program.subject();
    List<Class<?>> classes = subject.classes();
    this.holder = new Synthetic(VmClass.of(classes.get(classes.size() - 1)), SUFFIX);
    this.code = holder.entry("()V");
    this.arguments = new Arguments(holder, code, program.structures());
    this.abortedLocal = classes.size();
    this.sessionLocal = abortedLocal + 1;
    this.firstArgumentLocal = sessionLocal + 1;
    this.firstFreeLocal = firstArgumentLocal + 2 * program.types().size();
    holder.reserve(Arguments.STACK, firstFreeLocal + 3);
    for (Field field : subject.foreignFields()) {
      foreign.computeIfAbsent(field.getDeclaringClass(), owner -> new ArrayList<>()).add(field);
    }
  }

  public static Driver ofTest(Program program) {
    Driver driver = new Driver(program);
    driver.test();
    driver.runsTest = true;
    driver.followsServices = Services.areUsed(program);
    return driver;
  }

  /**
   * One driver for each invariant and predicate, in order. Any of them may change the input or
   * static state, so each starts afresh.
   */
  public static List<Driver> ofInvariants(Program program) {
    List<Driver> steps = new ArrayList<>();
    for (int i = 0; i < program.types().size(); i++) {
      if (program.types().get(i) instanceof OpaqueType.Linked structure) {
        if (new Records(program.structures(), i).mayRefuse()) {
          steps.add(new Driver(program).builds(i));
        }
        for (Method invariant : structure.domain().invariants()) {
          steps.add(new Driver(program).checks(i, invariant));
        }
      }
    }
    for (int i = 0; i < program.subject().inputs().predicates().size(); i++) {
      steps.add(new Driver(program).answers(i));
    }
    return steps;
  }

  /** Whether it calls the test, and not an invariant or a predicate. */
  public boolean runsTest() {
    return runsTest;
  }

  public boolean followsServices() {
    return followsServices;
  }

  /** Makes a new machine about to run this. */
  public void start(Machine machine) {
    if (entry == null) {
      entry = holder.entry();
      arguments.fill(entry.owner);
    }
    machine.stopsAtJoins = merges;
    machine.keepsAliases = !merges;
    machine.push(entry);
  }

  private void test() {
    code.push(false);
    code.visitVarInsn(ISTORE, abortedLocal);
    Label cleanUp = new Label();
    Label end = new Label();
    guarded(this::fixture, end);
    if (subject.mockStrictness() != null) {
      guarded(this::startMocking, end);
    }
    List<Integer> all = IntStream.range(0, program.types().size()).boxed().toList();
    guarded(() -> buildArguments(all, false), end);
    guarded(
        () -> {
          subject.beforeEach().forEach(this::callBack);
          Method test = subject.test();
          call(test, subject.classes().size() - 1, all);
          discard(test);
        },
        cleanUp);
    code.mark(cleanUp);
    for (Subject.Callback callback : subject.afterEach()) {
      Label next = new Label();
      guarded(() -> callBack(callback), next);
      code.mark(next);
    }
    if (subject.mockStrictness() != null) {
      guarded(this::finishMocking, end);
    }
    code.mark(end);
    code.visitVarInsn(ILOAD, abortedLocal);
    harness("finished", Type.VOID_TYPE, Type.BOOLEAN_TYPE);
    code.returnValue();
  }

  private void startMocking() {
    code.push(subject.classes().size());
    code.newArray(Synthetic.OBJECT);
    for (int level = 0; level < subject.classes().size(); level++) {
      code.dup();
      code.push(level);
      code.visitVarInsn(ALOAD, level);
      code.arrayStore(Synthetic.OBJECT);
    }
    code.push(subject.mockStrictness());
    Synthetic.callStatic(
        code,
        Mocks.class,
        "startSession",
        Synthetic.OBJECT,
        Type.getType(Object[].class),
        Synthetic.STRING);
    code.visitVarInsn(ASTORE, sessionLocal);
  }

  /** Mockito looks for unused stubs only in a test that has not been aborted. */
  private void finishMocking() {
    Label done = new Label();
    code.visitVarInsn(ILOAD, abortedLocal);
    code.ifZCmp(GeneratorAdapter.NE, done);
    code.visitVarInsn(ALOAD, sessionLocal);
    Synthetic.callStatic(code, Mocks.class, "finishSession", Type.VOID_TYPE, Synthetic.OBJECT);
    code.mark(done);
  }

  private void supply(java.lang.reflect.Parameter parameter) {
    arguments.pushSupplied(parameter, subject);
  }

  private Driver builds(int parameter) {
    fixture();
    buildArguments(List.of(parameter), true);
    return ready();
  }

  private Driver checks(int parameter, Method invariant) {
    Label valid = new Label();
    fixture();
    buildArguments(List.of(parameter), false);
    if (!Modifier.isStatic(invariant.getModifiers())) {
      load(parameter);
      code.ifNull(valid);
    }
    call(invariant, -1, List.of(parameter));
    code.ifZCmp(GeneratorAdapter.NE, valid);
    harness("invalid", Type.VOID_TYPE);
    code.returnValue();
    code.mark(valid);
    return ready();
  }

  private Driver answers(int index) {
    Predicate predicate = subject.inputs().predicates().get(index);
    if (predicate instanceof Predicate.Call asked) {
      fixture();
      buildArguments(asked.parameters().stream().distinct().toList(), false);
      code.push(index);
      int instance = asked.onTestInstance() ? subject.classes().size() - 1 : -1;
      call(asked.method(), instance, asked.parameters());
      if (asked.method().getReturnType() != long.class) {
        code.visitInsn(I2L);
      }
    } else {
      code.push(index);
      arguments.pushLeaf(new FieldPathValue((Predicate.Look) predicate), Type.getType(Long.class));
      Synthetic.convert(code, Type.getType(Long.class), Type.LONG_TYPE);
    }
    harness("answer", Type.VOID_TYPE, Type.INT_TYPE, Type.LONG_TYPE);
    return ready();
  }

  private Driver ready() {
    harness("ready", Type.VOID_TYPE);
    code.returnValue();
    // Paths that have chosen different shapes never merge.
    merges = program.structures().isEmpty();
    return this;
  }

  /** Runs a step; if it throws something that does not end the path, goes to the label. */
  private void guarded(Runnable step, Label afterThrow) {
    Label start = code.mark();
    step.run();
    Label done = new Label();
    code.goTo(done);
    code.catchException(start, code.mark(), null);
    harness("threw", Type.BOOLEAN_TYPE, THROWABLE);
    code.visitVarInsn(ILOAD, abortedLocal);
    code.visitInsn(IOR);
    code.visitVarInsn(ISTORE, abortedLocal);
    code.goTo(afterThrow);
    code.mark(done);
  }

  private void harness(String name, Type result, Type... parameters) {
    Synthetic.callStatic(code, DriverHooks.class, name, result, parameters);
  }

  private void fixture() {
    List<Class<?>> classes = subject.classes();
    SnapshotCode copies =
        subject.injected().isEmpty() ? null : new SnapshotCode(arguments, code, firstFreeLocal);
    holder.reserve(copies == null ? 0 : SnapshotCode.STACK, 0);
    for (int level = 0; level < classes.size(); level++) {
      markForeign(level, true);
      Label setUp = new Label();
      if (level == 0 && !SharedSetUp.methodsOf(subject).isEmpty()) {
        harness("takeOverSetUp", Type.BOOLEAN_TYPE);
        code.ifZCmp(GeneratorAdapter.NE, setUp);
      }
      for (Subject.Callback callback : subject.beforeAll()) {
        if (callback.instance() == level && Modifier.isStatic(callback.method().getModifiers())) {
          callBack(callback);
        }
      }
      code.mark(setUp);
      if (copies == null) {
        construct(level);
        markForeign(level, false);
      } else {
        copy(level, copies);
      }
      for (Subject.Callback callback : subject.beforeAll()) {
        if (callback.instance() == level && !Modifier.isStatic(callback.method().getModifiers())) {
          callBack(callback);
        }
      }
    }
  }

  /** An instance whose constructor takes what a framework injects is copied whole. */
  private void copy(int level, SnapshotCode copies) {
    Class<?> type = subject.classes().get(level);
    if (type.getDeclaredConstructors()[0].getParameterCount() > Math.min(1, level)) {
      code.newInstance(Type.getType(type));
    } else {
      construct(level);
      code.visitVarInsn(ALOAD, level);
    }
    copies.fill(subject.injected().get(level));
    code.visitVarInsn(ASTORE, level);
  }

  private void construct(int level) {
    Class<?> type = subject.classes().get(level);
    Constructor<?> constructor =
        Arrays.stream(type.getDeclaredConstructors())
            .filter(each -> !each.isSynthetic())
            .findFirst()
            .orElseThrow();
    code.newInstance(Type.getType(type));
    code.dup();
    Class<?>[] parameters = constructor.getParameterTypes();
    for (int i = 0; i < parameters.length; i++) {
      if (i == 0 && level > 0) {
        code.visitVarInsn(ALOAD, level - 1);
      } else {
        supply(constructor.getParameters()[i]);
      }
    }
    code.visitMethodInsn(
        INVOKESPECIAL,
        Type.getInternalName(type),
        "<init>",
        Type.getConstructorDescriptor(constructor),
        false);
    code.visitVarInsn(ASTORE, level);
  }

  private void markForeign(int level, boolean statics) {
    for (Class<?> type = subject.classes().get(level); type != null; type = type.getSuperclass()) {
      for (Field field : foreign.getOrDefault(type, List.of())) {
        if (Modifier.isStatic(field.getModifiers()) == statics) {
          code.visitInsn(ACONST_NULL);
          if (!statics) {
            code.pop();
            code.visitVarInsn(ALOAD, level);
          }
          markForeign(code, field);
        }
      }
    }
  }

  /** Marks a field of the object on the stack, or a static one if that is null. */
  static void markForeign(GeneratorAdapter code, Field field) {
    code.push(Type.getType(field.getDeclaringClass()));
    code.push(field.getName());
    Synthetic.callStatic(
        code,
        DriverHooks.class,
        "foreign",
        Type.VOID_TYPE,
        Synthetic.OBJECT,
        Type.getType(Class.class),
        Synthetic.STRING);
  }

  /**
   * Builds some arguments, or else rejects the input. What a factory throws comes out.
   *
   * @param first whether it is still unknown which structures can be built
   */
  private void buildArguments(List<Integer> parameters, boolean first) {
    Class<?>[] types = subject.test().getParameterTypes();
    for (int i : parameters) {
      if (program.types().get(i) instanceof OpaqueType.Foreign) {
        continue;
      }
      if (program.types().get(i) instanceof OpaqueType.Linked) {
        Records records = new Records(program.structures(), i);
        if (first || !records.constructed().isEmpty()) {
          constructOrReject(records);
        }
      }
      arguments.push(program.types().get(i), program::termOf, types[i], i);
      code.visitVarInsn(Type.getType(types[i]).getOpcode(ISTORE), firstArgumentLocal + 2 * i);
    }
  }

  private void constructOrReject(Records records) {
    Label rejected = new Label();
    Label done = new Label();
    Label start = code.mark();
    arguments.construct(records, firstFreeLocal, rejected);
    code.goTo(done);
    code.catchException(start, code.mark(), null);
    code.pop();
    code.mark(rejected);
    harness("reject", Type.VOID_TYPE);
    code.returnValue();
    code.mark(done);
  }

  private Type load(int parameter) {
    Type type = Type.getType(subject.test().getParameterTypes()[parameter]);
    code.visitVarInsn(type.getOpcode(ILOAD), firstArgumentLocal + 2 * parameter);
    return type;
  }

  private void callBack(Subject.Callback callback) {
    call(callback.method(), callback.instance(), List.of());
    discard(callback.method());
  }

  /** Calls a method on a test instance, or on its first parameter if that is -1. */
  private void call(Method method, int instance, List<Integer> parameters) {
    boolean isStatic = Modifier.isStatic(method.getModifiers());
    List<Class<?>> wanted = new ArrayList<>(List.of(method.getParameterTypes()));
    if (!isStatic && instance >= 0) {
      code.visitVarInsn(ALOAD, instance);
    } else if (!isStatic) {
      wanted.add(0, method.getDeclaringClass());
    }
    holder.reserve(2 * wanted.size(), 0);
    for (int i = 0; i < wanted.size(); i++) {
      if (i < parameters.size()
          && !(program.types().get(parameters.get(i)) instanceof OpaqueType.Foreign)) {
        Type given = load(parameters.get(i));
        Synthetic.convert(code, given, Type.getType(wanted.get(i)));
      } else {
        supply(method.getParameters()[i - (wanted.size() - method.getParameterCount())]);
      }
    }
    code.visitMethodInsn(
        isStatic ? INVOKESTATIC : INVOKEVIRTUAL,
        Type.getInternalName(method.getDeclaringClass()),
        method.getName(),
        Type.getMethodDescriptor(method),
        false);
  }

  private void discard(Method called) {
    int size = Type.getReturnType(called).getSize();
    if (size > 0) {
      code.visitInsn(size == 1 ? POP : POP2);
    }
  }
}
