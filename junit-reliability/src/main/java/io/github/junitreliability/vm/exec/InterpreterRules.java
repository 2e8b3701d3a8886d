package io.github.junitreliability.vm.exec;

import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Models;
import io.github.junitreliability.vm.Shortcut;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.compile.Linker;
import io.github.junitreliability.vm.grey.Unmodelled;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Tells the compiler what the handlers of this package would do. */
final class InterpreterRules implements Linker {
  @Override
  public @Nullable Shortcut shortcut(Models models, VmMethod method) {
    Shortcut shortcut =
        Binding.of(models, method).intrinsic() == null
            ? new Shortcut(null, method)
            : models.shortcut(method);
    VmMethod code = shortcut == null ? null : shortcut.code();
    return code != null
            && code.is(Opcodes.ACC_SYNCHRONIZED | Opcodes.ACC_NATIVE | Opcodes.ACC_ABSTRACT)
        ? null
        : shortcut;
  }

  @Override
  public boolean isInitialised(Machine machine, VmClass type) {
    return type.initialisedSince <= machine.heap.version()
        || machine.heap.peek(type.members().statics()).extra == Initialisers.Status.STARTED;
  }

  @Override
  public boolean isOrdinary(VmField field) {
    return !UnspecifiedOrder.isDecidedBy(field) && field.owner().host != System.class;
  }

  @Override
  public boolean usesStatic(Machine machine, VmMethod user, VmField field, boolean writes) {
    try {
      Initialisers.statics(machine, field);
    } catch (Unmodelled e) {
      return false;
    }
    if (writes) {
      FieldAccess.wroteStatic(machine, user, field);
    }
    return true;
  }
}
