package io.github.junitreliability.vm.model.host;

import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.value.Handle;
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
import org.jspecify.annotations.Nullable;

/**
 * Makes the program's objects that represent objects of the real JVM. Each has the real one's
 * class, and a {@link Handle} in place of its contents.
 */
public final class Handles {
  private static final Map<Object, Obj> SHARED = new IdentityHashMap<>();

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

  /** Whether it is a type, a parameter or an annotation, which only describe code. */
  public static boolean isDescriptive(Object real) {
    return real instanceof Type || real instanceof Parameter || real instanceof Annotation;
  }

  public static Obj fresh(Machine machine, Object real) {
    return filled(machine.heap.allocate(VmClass.of(real.getClass())), real);
  }

  /** The one handle of an object that the program may compare by identity. */
  public static synchronized Obj shared(Object real) {
    Obj known = SHARED.get(real);
    if (known == null) {
      known = permanent(real);
      SHARED.put(real, known);
    }
    return known;
  }

  /** A handle that all paths start with. */
  public static Obj permanent(Object real) {
    VmClass type = VmClass.of(real.getClass());
    int slots = Proxy.isProxyClass(type.host) ? 1 : type.members().instanceSlots();
    return filled(Obj.permanent(type, slots, 1), real);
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

  /** The explorer's threads have inherited the test's own. */
  public static @Nullable Obj contextLoader() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return loader == null ? null : Handles.shared(loader);
  }
}
