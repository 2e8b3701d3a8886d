package io.github.junitreliability.vm.exec;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * The checks of sections 5.4.1 to 5.4.4 of the JVM specification. They fail where a class was
 * compiled against another version of its dependency, and the real JVM then says what happens.
 */
final class Linkage {
  /** These come as a whole, and verifying them would load hundreds of classes. */
  private static final List<String> NOT_VERIFIED = List.of("org/junit/", "org/assertj/");

  private static final ClassValue<Boolean> VERIFIES =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            // This links the class without initialising it.
            Object unused = type.getDeclaredConstructors();
            return true;
          } catch (LinkageError e) {
            return false;
          }
        }
      };

  private Linkage() {}

  /** Whether a compiler wrote the class. The JDK's are consistent, and ours may use anything. */
  private static boolean isChecked(VmClass type) {
    return type.source != VmClass.Source.JDK
        && !type.isSynthetic()
        && !Guest.owns(type)
        && !Proxy.isProxyClass(type.host);
  }

  /** The class that an instruction names. */
  static VmClass type(VmClass context, String name) {
    VmClass type = context.resolve(name);
    Class<?> host = type.host;
    // A protected nested class is public in its class file.
    require(
        !isChecked(context)
            || type.sharesPackageWith(context)
            || (host.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                && (type.component != null
                    || host.getModule()
                        .isExported(host.getPackageName(), context.host.getModule())),
        type);
    return type;
  }

  /** The class of a {@code new} instruction. */
  static VmClass instantiated(VmClass context, String name) {
    VmClass type = type(context, name);
    require(
        !isChecked(context) || type.isSynthetic() || !Modifier.isAbstract(type.host.getModifiers()),
        type);
    return type;
  }

  static VmField field(VmClass context, int opcode, String owner, String name, String descriptor) {
    VmField field = type(context, owner).field(name, descriptor);
    boolean writes = opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC;
    require(
        !isChecked(context)
            || (field.is(ACC_STATIC) == opcode <= Opcodes.PUTSTATIC
                && !(writes && field.is(ACC_FINAL) && field.owner() != context)
                && isUsable(context, field.owner(), field.access())),
        field);
    return field;
  }

  /** Checks a call of a method that was found from a class. */
  static void call(
      VmClass context, VmClass named, VmMethod method, boolean asStatic, boolean asInterface) {
    require(
        !isChecked(context)
            || (method.is(ACC_STATIC) == asStatic
                && named.isInterface() == asInterface
                && (method.owner == named || !method.name.equals("<init>"))
                && isUsable(context, method.owner, method.access)),
        method);
  }

  /** Checks the method references of a dynamic call site. */
  static void references(VmClass context, InvokeDynamicInsnNode site) {
    for (Object argument : site.bsmArgs) {
      if (isChecked(context)
          && argument instanceof Handle it
          && it.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
        VmClass named =
            it.getTag() == Opcodes.H_NEWINVOKESPECIAL
                ? instantiated(context, it.getOwner())
                : type(context, it.getOwner());
        call(
            context,
            named,
            named.method(it.getName().concat(it.getDesc())),
            it.getTag() == Opcodes.H_INVOKESTATIC,
            it.isInterface());
      }
    }
  }

  /** Checks the method that a receiver selects. */
  static void selection(VmClass receiver, VmMethod declared, VmMethod selected) {
    require(
        !isChecked(receiver)
            || (receiver.isSubtypeOf(declared.owner)
                && !selected.is(Opcodes.ACC_ABSTRACT)
                && (!declared.owner.isInterface() || selected.is(ACC_PUBLIC | ACC_PRIVATE))),
        selected);
  }

  private static boolean isUsable(VmClass context, VmClass owner, int access) {
    boolean accessible =
        (access & ACC_PUBLIC) != 0
            || ((access & ACC_PRIVATE) != 0
                ? owner.host.isNestmateOf(context.host)
                : owner.sharesPackageWith(context)
                    || ((access & ACC_PROTECTED) != 0 && context.isSubtypeOf(owner)));
    // Generated proxies call the models, whatever their access.
    return (accessible || Guest.owns(owner)) && verifies(owner);
  }

  private static boolean verifies(VmClass type) {
    for (String prefix : NOT_VERIFIED) {
      if (type.name.startsWith(prefix)) {
        return true;
      }
    }
    return !isChecked(type) || VERIFIES.get(type.host);
  }

  private static void require(boolean links, Object what) {
    if (!links) {
      throw new Unmodelled("uses " + what + " in a way that may not link");
    }
  }
}
