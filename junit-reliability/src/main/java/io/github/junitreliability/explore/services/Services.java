package io.github.junitreliability.explore.services;

import io.github.junitreliability.Usage;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The services of a usage program: methods of the user's classes, other than the test's own, that
 * are called from another class.
 */
public final class Services {
  private static final int MOST_CLASSES_READ = 40;

  private Services() {}

  /** Whether the test's classes, or those near them, mention {@link Usage}. */
  public static boolean areUsed(Program program) {
    if (program.hasUsageModel()) {
      return false;
    }
    List<VmClass> near =
        new ArrayList<>(List.of(VmClass.of(program.subject().test().getDeclaringClass())));
    for (int next = 0; next < Math.min(near.size(), MOST_CLASSES_READ); next++) {
      VmClass type = near.get(next);
      for (String name : type.members().mentionedClasses()) {
        if (name.equals(Type.getInternalName(Usage.class))) {
          return true;
        }
        if (name.startsWith(packageOf(type))
            && !name.startsWith("[")
            && !name.startsWith("java/")) {
          addIfUsers(type, name, near);
        }
      }
    }
    return false;
  }

  /** The first two parts of the package, which an organisation's classes share. */
  private static String packageOf(VmClass type) {
    return type.name.substring(0, Math.max(0, type.name.indexOf('/', type.name.indexOf('/') + 1)));
  }

  private static void addIfUsers(VmClass context, String name, List<VmClass> near) {
    try {
      VmClass other = context.resolve(name);
      if (other.source == VmClass.Source.USER && !near.contains(other)) {
        near.add(other);
      }
    } catch (Unmodelled e) {
      // A class that cannot be loaded calls nothing.
    }
  }

  public static void entered(ExecutionState state, VmMethod method) {
    Set<String> called = state.called;
    if (called != null
        && isService(state, state.machine.top())
        && !called.contains(nameOf(method))) {
      Set<String> more = new TreeSet<>(called);
      more.add(nameOf(method));
      state.called = more;
      state.job().passed(state, new PathEvent.FirstCall(nameOf(method)));
    }
  }

  private static boolean isService(ExecutionState state, Frame frame) {
    VmMethod method = frame.method;
    Class<?> owner = method.owner.host;
    if (!frame.isUsers() || frame.caller == null || frame.caller.method.owner.host == owner) {
      return false;
    }
    for (Class<?> test : state.constraints.program().subject().classes()) {
      if (owner.isAssignableFrom(test)) {
        return false;
      }
    }
    return !method.name.startsWith("<")
        && !method.is(Opcodes.ACC_SYNTHETIC)
        && !owner.isEnum()
        && !Throwable.class.isAssignableFrom(owner)
        && !(owner.isRecord() && method.owner.findField(method.name) != null);
  }

  private static String nameOf(VmMethod method) {
    return Operation.nameOf(method);
  }

  public static UsageContext context(ExecutionState state, @Nullable Frame top) {
    for (Frame frame = top; frame != null && state.called != null; frame = frame.caller) {
      if (isService(state, frame)) {
        return new UsageContext(state.arc, nameOf(frame.method), ServiceCondition.of(state, frame));
      }
    }
    return state.arc < 0 ? UsageContext.NONE : new UsageContext(state.arc, "", "");
  }
}
