package io.github.junitreliability.vm.model;

import io.github.junitreliability.vm.Guest;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.Unmodelled;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.guest.Surroundings;
import io.github.junitreliability.vm.heap.Handle;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.model.platform.LoggingIntrinsics;
import io.github.junitreliability.vm.model.reflect.ReflectionIntrinsics;
import java.lang.annotation.Annotation;
import java.lang.reflect.Member;
import java.lang.reflect.Parameter;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/**
 * Objects of the program that stand for objects of the real JVM. Each has the real one's class, but
 * none of its code runs: every call on it comes here.
 */
public final class Handles {
  private static final Map<Object, Obj> SHARED = new IdentityHashMap<>();

  /** What a class loader, a package or a module may be asked. */
  private static final Set<String> QUESTIONS =
      Set.of(
          "getName",
          "getParent",
          "loadClass",
          "isNamed",
          "isOpen",
          "isExported",
          "canRead",
          "getClassLoader",
          "getUnnamedModule",
          "getImplementationVersion",
          "getAnnotation",
          "isAnnotationPresent",
          "toString");

  /** What a path may be asked: nothing that looks at the files. */
  private static final Set<String> OF_PATHS =
      Set.of(
          "resolve",
          "resolveSibling",
          "relativize",
          "normalize",
          "subpath",
          "startsWith",
          "endsWith",
          "isAbsolute",
          "toAbsolutePath",
          "getRoot",
          "getParent",
          "getFileName",
          "getName",
          "getNameCount",
          "compareTo",
          "hashCode",
          "toString");

  private Handles() {}

  /** The handle of something that reflection yields. */
  static Obj of(Machine machine, Object real) {
    if (real instanceof Member
        || real instanceof RecordComponent
        || real instanceof Path
        || isDescriptive(real)) {
      return real instanceof Annotation ? shared(real) : fresh(machine, real);
    }
    if (real instanceof ClassLoader || real instanceof Package || real instanceof Module) {
      return shared(real);
    }
    throw new Unmodelled("takes a " + real.getClass().getName() + " from the real JVM");
  }

  private static boolean isDescriptive(Object real) {
    return real instanceof Type || real instanceof Parameter || real instanceof Annotation;
  }

  public static Obj fresh(Machine machine, Object real) {
    return filled(machine.heap.allocate(VmClass.of(real.getClass())), real);
  }

  /** The one handle of an object that the program may compare by identity. */
  public static synchronized Obj shared(Object real) {
    Obj known = SHARED.get(real);
    if (known == null) {
      VmClass type = VmClass.of(real.getClass());
      int slots = Proxy.isProxyClass(type.host) ? 1 : type.members().instanceSlots();
      known = filled(Obj.permanent(type, slots, 1), real);
      SHARED.put(real, known);
    }
    return known;
  }

  private static Obj filled(Obj object, Object real) {
    Handle handle = new Handle(real, false);
    object.extra = handle;
    Arrays.fill(object.refs, handle);
    return object;
  }

  public static Handle at(NativeCall call, int argument) {
    return (Handle) Objects.requireNonNull(call.heap.read(call.object(argument)).extra);
  }

  /** Carries out a call whose receiver is a handle. */
  public static void call(NativeCall call) {
    Object real = at(call, 0).real();
    boolean byValue = real instanceof Member || real instanceof Path || isDescriptive(real);
    String signature = call.method.signature;
    if (signature.equals("getClass()Ljava/lang/Class;")) {
      call.result(call.object(0).type.mirror());
    } else if (signature.equals("hashCode()I") && !byValue) {
      call.result(call.heap.identityHash(call.object(0)));
    } else if (signature.equals("equals(Ljava/lang/Object;)Z") && !(real instanceof Annotation)) {
      call.result(
          call.argument(1) instanceof Obj other
              && other.extra instanceof Handle handle
              && real.equals(handle.real()));
    } else if (call.method.owner.host == Object.class && call.method.is(Opcodes.ACC_FINAL)) {
      throw call.unmodelled();
    } else if (real instanceof Member member) {
      ReflectionIntrinsics.call(call, member);
    } else if (real instanceof Path && signature.equals("toFile()Ljava/io/File;")) {
      call.delegate(Guest.method(Surroundings.class, "toFile"));
    } else if (real instanceof Path && signature.equals("iterator()Ljava/util/Iterator;")) {
      call.proceedWith(VmClass.of(Path.class).method(signature), call.object(0));
    } else if (real instanceof Path && !OF_PATHS.contains(call.method.name)) {
      throw new Unmodelled("uses files");
    } else if (byValue || real instanceof RecordComponent) {
      HostCalls.forward(call);
    } else if (!(real instanceof ClassLoader
        || real instanceof Package
        || real instanceof Module)) {
      LoggingIntrinsics.call(call, real);
    } else if (QUESTIONS.contains(call.method.name)) {
      HostCalls.forward(call);
    } else {
      throw call.unmodelled();
    }
  }
}
