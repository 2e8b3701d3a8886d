package io.github.junitreliability.vm;

import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A model: code of ours that runs in place of a method's own. It ends by giving the call a result,
 * by passing the call on, or by throwing.
 */
public interface Intrinsic {
  /** Does nothing, and returns zero, null or false. */
  Intrinsic NOTHING = NativeCall::done;

  void run(NativeCall call);

  /** Calls the guest method of that name with the same arguments. */
  static Intrinsic guest(Class<?> owner, String name) {
    VmMethod model = Guest.method(owner, name);
    return call -> call.delegate(model);
  }

  /** The static method of a model class that has a method's name and arguments, receiver first. */
  static @Nullable Intrinsic modelled(Class<?> models, VmMethod method) {
    String receiver = method.is(Opcodes.ACC_STATIC) ? "" : "L" + method.owner.name + ";";
    String name = method.name.equals("<init>") ? "init" : method.name;
    VmMethod model =
        VmClass.of(models).members().method(name + "(" + receiver + method.descriptor.substring(1));
    return model == null ? null : call -> call.delegate(model);
  }

  /** Returns these bits. */
  static Intrinsic constant(long bits) {
    return call -> call.result(bits);
  }

  /** Ends the path as grey; the text says what the code does. */
  static Intrinsic refused(String does) {
    return call -> {
      throw new Unmodelled(does);
    };
  }

  /** Ends the path as grey, naming the method. */
  static Intrinsic refused() {
    return call -> {
      throw call.unmodelled();
    };
  }
}
