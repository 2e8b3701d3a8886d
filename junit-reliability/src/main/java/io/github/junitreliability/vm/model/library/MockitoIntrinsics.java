package io.github.junitreliability.vm.model.library;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.LazyText;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.MockedCalls;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Mocks;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import io.github.junitreliability.vm.model.host.HostValues;
import io.github.junitreliability.vm.model.host.PrimitiveTypes;
import java.lang.reflect.Modifier;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Replaces Mockito's making of classes and reading of stacks; see {@link Mocks}. */
public final class MockitoIntrinsics {
  private static final String INTERNAL = "org/mockito/internal/";
  private static final Set<String> OF_MAKERS =
      Set.of("createMock", "createSpy", "resetMock", "getHandler", "isTypeMockable");
  private static final Map<List<Class<?>>, VmClass> OF_INTERFACES = new ConcurrentHashMap<>();
  private static final Map<List<?>, VmClass> SIBLINGS = new ConcurrentHashMap<>();

  private MockitoIntrinsics() {}

  public static @Nullable Intrinsic find(VmMethod method) {
    String name = method.name;
    return switch (method.owner.name) {
      case INTERNAL + "creation/bytebuddy/InlineByteBuddyMockMaker",
          INTERNAL + "creation/bytebuddy/ByteBuddyMockMaker" ->
          name.endsWith("init>")
              ? Intrinsic.NOTHING
              : OF_MAKERS.contains(name)
                  ? Intrinsic.guest(Mocks.class, name)
                  : Intrinsic.refused("uses Mockito's " + name);
      case INTERNAL + "util/reflection/ModuleMemberAccessor" ->
          method.signature.equals("<init>()V")
              ? Intrinsic.guest(Mocks.class, "initAccessor")
              : null;
      case INTERNAL + "debugging/LocationFactory" ->
          name.equals("<clinit>")
              ? Intrinsic.NOTHING
              : call ->
                  call.delegateWith(
                      Guest.method(Mocks.class, "location"),
                      method.owner.resolve("org/mockito/invocation/Location").mirror());
      case INTERNAL + "creation/instance/ObjenesisInstantiator" ->
          name.equals("newInstance") ? Intrinsic.guest(Mocks.class, name) : Intrinsic.NOTHING;
      case INTERNAL + "invocation/TypeSafeMatching" ->
          name.equals("getArgumentType") ? MockitoIntrinsics::argumentType : null;
      case INTERNAL + "configuration/injection/ConstructorInjection$SimpleArgumentResolver" ->
          name.equals("objectThatIsAssignableFrom")
              ? Intrinsic.guest(Mocks.class, "onlyCandidate")
              : null;
      case INTERNAL + "exceptions/stacktrace/ConditionalStackTraceFilter" -> Intrinsic.NOTHING;
      // These word a failure by the texts of its arguments, which would cost many paths.
      case INTERNAL + "reporting/SmartPrinter" ->
          name.equals("<init>")
              ? MockitoIntrinsics::keepActuals
              : name.equals("getActuals")
                  ? Intrinsic.guest(Mocks.class, name)
                  : MockitoIntrinsics::unknownText;
      case INTERNAL + "reporting/PrintSettings" ->
          name.equals("print") ? MockitoIntrinsics::unknownText : null;
      case INTERNAL + "verification/argumentmatching/ArgumentMatchingTool" ->
          method.descriptor.endsWith(")[Ljava/lang/Integer;")
              ? call -> call.result(call.heap.allocateArray(VmClass.of(Integer[].class), 0))
              : null;
      case INTERNAL + "util/StringUtil" ->
          name.equals("join") ? MockitoIntrinsics::unknownText : null;
      default -> null;
    };
  }

  /** The method of a lambda takes any object. */
  private static void argumentType(NativeCall call) {
    if (call.object(call.count() - 1).type.isSynthetic()) {
      call.result(VmClass.of(Object.class).mirror());
    } else {
      call.proceed();
    }
  }

  private static void keepActuals(NativeCall call) {
    if (call.object(2).type.isSubtypeOf(VmClass.of(List.class))) {
      call.heap.write(call.object(0)).attach(call.object(2));
      call.done();
    } else {
      call.proceed();
    }
  }

  private static void unknownText(NativeCall call) {
    call.result(LazyText.unknown(call.heap));
  }

  /** The native methods of {@link Mocks}. */
  public static Intrinsic ofGuest(VmMethod method) {
    return switch (method.name) {
      case "sibling" ->
          call -> {
            VmClass type = call.type(0);
            String name = call.text(1);
            call.result(
                SIBLINGS
                    .computeIfAbsent(List.of(type, name), unused -> type.resolve(name))
                    .mirror());
          };
      case "blank" -> MockitoIntrinsics::blank;
      case "isMockable" -> call -> call.result(isMockable(call.type(0), call.bits(1) != 0));
      case "copyFields" -> MockitoIntrinsics::copyFields;
      case "mocked" -> call -> call.result(MockedCalls.mocked(call.heap, call.object(0)));
      default -> MockitoIntrinsics::callersFile;
    };
  }

  private static boolean isMockable(VmClass type, boolean inline) {
    Class<?> host = type.host;
    return !type.isSynthetic()
        && !host.isPrimitive()
        && !host.isArray()
        && host != String.class
        && host != Class.class
        && !PrimitiveTypes.isBox(type)
        && (inline || !Modifier.isFinal(host.getModifiers()));
  }

  private static void blank(NativeCall call) {
    VmClass type = call.type(0);
    List<Class<?>> interfaces = new ArrayList<>(List.of(type.host));
    interfaces.addAll(
        List.of(
            (Class<?>[])
                Objects.requireNonNull(
                    HostValues.toHost(call.machine, call.object(1), Class[].class))));
    boolean sealed = type.host.isSealed() && Modifier.isAbstract(type.host.getModifiers());
    if (sealed || (!type.isInterface() && (interfaces.size() > 1 || hasModels(type.host)))) {
      throw new Unmodelled("makes this kind of mock of " + type);
    }
    call.machine.initialise(type);
    VmClass actual =
        type.isInterface()
            ? OF_INTERFACES.computeIfAbsent(interfaces, MockitoIntrinsics::implementing)
            : type;
    actual.hasMocks = true;
    call.result(call.heap.allocate(actual));
  }

  /** Whether the interpreter may look into an object of the class, and not call its methods. */
  private static boolean hasModels(Class<?> type) {
    for (Class<?> each = type;
        each != Object.class && each != Record.class && each != Clock.class;
        each = each.getSuperclass()) {
      if (each.getName()
          .matches(
              "java\\.(lang|math|time|text|net|nio\\.charset|util\\.logging)\\..*|java\\.util\\.(UUID|Locale|Currency|Calendar|StringJoiner)")) {
        return true;
      }
    }
    return false;
  }

  private static VmClass implementing(List<Class<?>> interfaces) {
    VmClass first = VmClass.of(interfaces.get(0));
    ClassNode node = new ClassNode();
    node.name = first.name + "$$Mock";
    interfaces.forEach(each -> node.interfaces.add(VmClass.of(each).name));
    return VmClass.define(node, first);
  }

  private static void copyFields(NativeCall call) {
    Obj from = call.heap.read(call.object(0));
    if (from.type != call.object(1).type
        || (from.extra != null && MockedCalls.mocked(call.heap, call.object(0)) == null)) {
      throw new Unmodelled("spies on this kind of " + from.type);
    }
    Obj to = call.heap.write(call.object(1));
    for (int slot = 0; slot < from.type.members().instanceSlots(); slot++) {
      to.set(slot, from.get(slot));
    }
    to.unordered = from.unordered;
    call.done();
  }

  private static void callersFile(NativeCall call) {
    Frame frame = call.caller;
    while (frame.caller != null
        && (frame.method.owner.isSynthetic()
            || frame.method.is(Opcodes.ACC_BRIDGE)
            || frame.method.owner.host == Mocks.class
            || frame.method.owner.name.startsWith("org/mockito/"))) {
      frame = frame.caller;
    }
    call.result(Strings.intern(String.valueOf(frame.method.at(0).file())));
  }
}
