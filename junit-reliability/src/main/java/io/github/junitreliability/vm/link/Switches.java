package io.github.junitreliability.vm.link;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Boot;
import java.util.Objects;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Pattern switches: the index of the first label, from a given one on, that a value matches. */
final class Switches {
  private Switches() {}

  static VmMethod link(VmClass context, InvokeDynamicInsnNode site) {
    if (Synthetic.isPrimitive(Type.getArgumentTypes(site.desc)[0])) {
      throw new Unmodelled("switches on a primitive with patterns");
    }
    Synthetic holder = new Synthetic(context, "$$Switch");
    GeneratorAdapter code = holder.entry(site.desc);
    Label present = new Label();
    code.loadArg(0);
    code.ifNonNull(present);
    code.push(-1);
    code.returnValue();
    code.mark(present);
    for (int i = 0; i < site.bsmArgs.length; i++) {
      Label next = new Label();
      code.loadArg(1);
      code.push(i);
      code.ifICmp(GeneratorAdapter.GT, next);
      code.loadArg(0);
      test(code, site, site.bsmArgs[i]);
      code.ifZCmp(GeneratorAdapter.EQ, next);
      code.push(i);
      code.returnValue();
      code.mark(next);
    }
    code.push(site.bsmArgs.length);
    code.returnValue();
    return holder.entry();
  }

  private static void test(GeneratorAdapter code, InvokeDynamicInsnNode site, Object label) {
    if (label instanceof Type type) {
      code.instanceOf(type);
      return;
    }
    if (label instanceof Integer number) {
      code.push(number);
      Synthetic.callStatic(
          code, Boot.class, "isNumber", Type.BOOLEAN_TYPE, Synthetic.OBJECT, Type.INT_TYPE);
      return;
    }
    if (label instanceof ConstantDynamic constant) {
      // EnumDesc.of(ClassDesc.of(name), constant), each through ConstantBootstraps.invoke.
      Object name =
          ((ConstantDynamic) constant.getBootstrapMethodArgument(1)).getBootstrapMethodArgument(1);
      Type type = Type.getObjectType(((String) name).replace('.', '/'));
      code.getStatic(type, (String) constant.getBootstrapMethodArgument(2), type);
    } else if (label instanceof String name && site.bsm.getName().equals("enumSwitch")) {
      Type type = Type.getArgumentTypes(site.desc)[0];
      code.getStatic(type, name, type);
    } else if (label instanceof String text) {
      code.push(text);
    } else {
      throw new Unmodelled("switches on the label " + label);
    }
    code.swap();
    Synthetic.callStatic(
        code, Objects.class, "equals", Type.BOOLEAN_TYPE, Synthetic.OBJECT, Synthetic.OBJECT);
  }
}
