package io.github.junitreliability.explore.threads;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.heap.Obj;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The names by which the user's code knows objects, such as {@code accounts[0].lock}. Each keeps
 * its first.
 */
final class ObjectNames {
  private static final int MOST_LOOKED_AT = 2_000;
  private static final int LONGEST = 40;

  private record Named(Obj object, String name) {}

  private final Map<Obj, String> names = new IdentityHashMap<>();
  private final List<Obj> numbered = new ArrayList<>();

  ObjectNames copy() {
    ObjectNames copy = new ObjectNames();
    copy.names.putAll(names);
    copy.numbered.addAll(numbered);
    return copy;
  }

  /** What an operation applies to. A monitor without a name gets a number. */
  String subjectOf(Operation operation, Machine machine) {
    Obj target = operation.target();
    if (target == null || target == target.type.members().statics()) {
      return operation.subject();
    }
    if (!names.containsKey(target) && !numbered.contains(target)) {
      learn(machine);
    }
    String name = names.get(target);
    if (target.extra instanceof VmClass type) {
      return operation.subject(Operation.nameOf(type) + ".class");
    }
    if ("".equals(name) && operation instanceof Operation.OnMonitor) {
      return "this";
    }
    if (name != null && !numbered.contains(target)) {
      return operation.subject(name);
    }
    if (!(operation instanceof Operation.OnMonitor)) {
      return operation.subject();
    }
    if (!numbered.contains(target)) {
      numbered.add(target);
    }
    return operation.subject() + " #" + (numbered.indexOf(target) + 1);
  }

  /** The outermost frames come first, whose variables all threads are likeliest to share. */
  private void learn(Machine machine) {
    Set<Obj> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<String> used = new HashSet<>(names.values());
    for (VmThread thread : machine.threads) {
      Deque<Frame> frames = new ArrayDeque<>();
      thread.forEachFrame((frame, live) -> frames.push(frame));
      for (Frame frame : frames) {
        Deque<Named> open =
            new ArrayDeque<>(frame.isUsers() ? variables(machine, frame) : List.of());
        while (!open.isEmpty() && seen.size() < MOST_LOOKED_AT) {
          Named next = open.remove();
          if (!seen.add(next.object) || next.name.length() > LONGEST) {
            continue;
          }
          // Two objects that go by one name in different frames must not read as one.
          if (!names.containsKey(next.object) && used.add(next.name)) {
            names.put(next.object, next.name);
          }
          if (names.containsKey(next.object)) {
            open.addAll(parts(machine, next.object, names.get(next.object)));
          }
        }
      }
    }
  }

  private static List<Named> variables(Machine machine, Frame frame) {
    List<Named> found = new ArrayList<>();
    frame
        .code
        .variablesAt(frame.pc)
        .forEach(
            (register, name) -> add(found, frame.refs[register], name.equals("this") ? "" : name));
    Obj statics = machine.heap.peek(frame.method.owner.members().statics());
    for (VmField field : frame.method.owner.members().fields()) {
      if (field.is(Opcodes.ACC_STATIC)) {
        add(found, statics.get(field.slot()), field.name());
      }
    }
    return found;
  }

  private static List<Named> parts(Machine machine, Obj object, String name) {
    Obj contents = machine.heap.peek(object);
    List<Named> found = new ArrayList<>();
    for (int i = 0; object.type.component != null && i < contents.refs.length; i++) {
      add(found, contents.refs[i], name + "[" + i + "]");
    }
    if (object.type.host == ArrayList.class
        && contents.get(object.type.field("elementData").slot()) instanceof Obj elements) {
      found.addAll(parts(machine, elements, name));
    }
    for (Class<?> type = object.type.isSynthetic() ? null : object.type.host;
        type != null && !type.isArray() && VmClass.of(type).source == VmClass.Source.USER;
        type = type.getSuperclass()) {
      for (VmField field : VmClass.of(type).members().fields()) {
        if (!field.is(Opcodes.ACC_STATIC) && !field.is(Opcodes.ACC_SYNTHETIC)) {
          add(
              found,
              contents.get(field.slot()),
              name.isEmpty() ? field.name() : name + "." + field.name());
        }
      }
    }
    return found;
  }

  private static void add(List<Named> found, @Nullable Object value, String name) {
    if (value instanceof Obj object) {
      found.add(new Named(object, name));
    }
  }
}
