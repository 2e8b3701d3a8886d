package io.github.junitreliability.vm.model;

import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Surroundings;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.model.host.Handles;
import io.github.junitreliability.vm.model.host.HostCalls;
import io.github.junitreliability.vm.model.platform.FileIntrinsics;
import io.github.junitreliability.vm.model.platform.LoggingIntrinsics;
import io.github.junitreliability.vm.model.reflect.ReflectionIntrinsics;
import io.github.junitreliability.vm.value.Handle;
import java.lang.annotation.Annotation;
import java.lang.reflect.Member;
import java.lang.reflect.RecordComponent;
import java.net.URL;
import java.nio.file.Path;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** Calls on handles. None of the receiver's code runs: the real object or a model answers. */
final class HandleCalls {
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

  private HandleCalls() {}

  static void call(NativeCall call) {
    Object real = Handles.at(call, 0).real();
    boolean byValue = real instanceof Member || real instanceof Path || Handles.isDescriptive(real);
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
    } else if (real instanceof URL) {
      FileIntrinsics.callOnUrl(call);
    } else if (real instanceof ClassLoader && call.method.name.startsWith("getResource")) {
      FileIntrinsics.modelled(VmClass.of(ClassLoader.class).method(signature)).run(call);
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
