package io.github.junitreliability.vm.model;

import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.LazyText;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.Boxes;
import io.github.junitreliability.vm.exec.Initialisers;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Touches;
import io.github.junitreliability.vm.link.Accessors;
import io.github.junitreliability.vm.link.Invokers;
import io.github.junitreliability.vm.link.ProxyClasses;
import io.github.junitreliability.vm.link.Synthetic;
import io.github.junitreliability.vm.model.host.Handles;
import io.github.junitreliability.vm.model.host.HostValues;
import io.github.junitreliability.vm.model.host.PrimitiveTypes;
import io.github.junitreliability.vm.model.platform.LocaleIntrinsics;
import io.github.junitreliability.vm.model.platform.Nondeterminism;
import io.github.junitreliability.vm.model.reflect.ClassIntrinsics;
import io.github.junitreliability.vm.model.reflect.ProxyIntrinsics;
import io.github.junitreliability.vm.model.reflect.ReflectionIntrinsics;
import io.github.junitreliability.vm.model.text.DeferredCalls;
import io.github.junitreliability.vm.model.text.ReachableValues;
import io.github.junitreliability.vm.model.text.TextIntrinsics;
import io.github.junitreliability.vm.value.Unknown;
import java.lang.reflect.Executable;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The native methods of the guest class {@code Vm}. */
final class GuestIntrinsics {
  private GuestIntrinsics() {}

  static Intrinsic find(VmMethod method) {
    return switch (method.name) {
      case "unmodelled" ->
          call -> {
            throw new Unmodelled(call.text(0));
          };
      case "allocate" -> call -> call.result(call.heap.allocate(call.type(0)));
      case "get" -> call -> call.result(call.machine.load(holder(call), field(call).slot()));
      case "set" -> GuestIntrinsics::set;
      case "call" ->
          call -> call.delegateWith(Invokers.of(call.type(0).method(call.text(1))), call.object(2));
      case "attachment" ->
          call -> call.result(call.heap.read(call.object(0), Touches.EXTRA).attachment());
      case "attach" ->
          call -> {
            call.heap.write(call.object(0)).attach(call.nullable(1));
            call.done();
          };
      case "initialise" ->
          call -> {
            call.machine.initialise(call.type(0));
            call.done();
          };
      case "prerequisites" ->
          call ->
              call.result(ClassIntrinsics.mirrors(call, Initialisers.prerequisites(call.type(0))));
      case "runInitialiser" -> GuestIntrinsics::runInitialiser;
      case "markFailed" ->
          call -> {
            call.heap.write(call.type(0).members().statics()).extra = Initialisers.Status.FAILED;
            call.machine.compiledRuns = null;
            call.done();
          };
      case "isContested" ->
          call -> call.result(call.machine.scheduling.isContested(call.object(0)));
      case "isBox" -> call -> call.result(PrimitiveTypes.isBox(call.object(0).type));
      case "isSymbolic" -> call -> call.result(ReachableValues.of(call, 0).symbolic());
      case "runsUsersCode" -> call -> call.result(ReachableValues.of(call, 0).runsUsersCode());
      case "original" -> GuestIntrinsics::original;
      case "unknownText" -> call -> call.result(LazyText.unknown(call.heap));
      case "intercepted" ->
          call ->
              call.result(
                  Handles.fresh(call.machine, ProxyClasses.intercepted(call.integer(0)).method()));
      case "proceed" -> ProxyIntrinsics::proceed;
      case "forgetTime" -> Nondeterminism::forgetTime;
      case "getIn" ->
          call ->
              call.delegateWith(
                  Accessors.getter(call.type(0).field(call.text(2)), Object.class), call.object(1));
      case "setIn" ->
          call ->
              call.delegateWith(
                  Accessors.setter(call.type(0).field(call.text(2)), Object.class),
                  call.object(1),
                  call.argument(3));
      case "forgetMessage" ->
          call -> {
            call.heap
                .write(call.object(0))
                .set(
                    VmClass.of(Throwable.class).field("detailMessage").slot(),
                    new Unknown(
                        Undecided.NOT_MODELLED, "reads a message that only the real JVM can word"));
            call.done();
          };
      case "resume" -> DeferredCalls::resume;
      case "invoke" ->
          call ->
              call.delegateWith(
                  Invokers.of(ReflectionIntrinsics.method((Executable) Handles.at(call, 0).real())),
                  call.object(1));
      case "currency" -> LocaleIntrinsics::currency;
      case "keepToPath" ->
          call -> {
            if (call.heap.extendsBase()) {
              throw new Unmodelled("changes a setting of the whole JVM");
            }
            call.machine.observer.disturbs();
            call.done();
          };
      case "readsSetting" ->
          call -> {
            Initialisers.readsPathState(call.machine);
            call.done();
          };
      case "fixed" -> call -> call.result(call.bits(0));
      default -> TextIntrinsics.ofGuest(method);
    };
  }

  private static VmField field(NativeCall call) {
    Obj holder = call.object(0);
    return HostValues.fieldOf(
        holder.extra instanceof VmClass type ? type : holder.type, call.text(1));
  }

  private static Obj holder(NativeCall call) {
    VmField field = field(call);
    return field.is(Opcodes.ACC_STATIC)
        ? Initialisers.statics(call.machine, field)
        : call.object(0);
  }

  private static void set(NativeCall call) {
    VmField field = field(call);
    Obj holder = holder(call);
    Object value =
        field.isPrimitive() ? Boxes.unbox(call.machine, call.object(2)) : call.argument(2);
    call.heap.write(holder, field.slot()).set(field.slot(), value);
    call.done();
  }

  private static void runInitialiser(NativeCall call) {
    VmMethod initialiser = call.type(0).members().method("<clinit>()V");
    if (initialiser == null) {
      call.done();
    } else {
      call.delegateWith(initialiser);
    }
  }

  private static void original(NativeCall call) {
    VmMethod method = call.type(0).method(call.text(1));
    Type[] types = Type.getArgumentTypes(method.descriptor);
    @Nullable Object[] values = new Object[types.length + 1];
    values[0] = call.machine.load(call.object(2), 0);
    for (int i = 0; i < types.length; i++) {
      Object value = call.machine.load(call.object(2), i + 1);
      values[i + 1] =
          Synthetic.isPrimitive(types[i])
              ? Boxes.unbox(call.machine, call.machine.nonNull(value))
              : value;
    }
    call.proceedWith(method, values);
  }
}
