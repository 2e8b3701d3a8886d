package io.github.junitreliability.vm;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import org.jspecify.annotations.Nullable;

/** What a thread is about to do at a scheduling point. */
public sealed interface Operation {
  /** As in "reads". */
  String verb();

  /** What the verb applies to, by its class. */
  String subject();

  /** The object that it is done to, if any. */
  @Nullable Obj target();

  /**
   * The same, given the program's name for the target, which is empty for the test's own instance.
   */
  default String subject(String name) {
    return name.isEmpty() ? subject() : name;
  }

  default String text() {
    return (verb() + " " + subject()).strip();
  }

  /** A class's name without its package and its outer class. */
  static String nameOf(VmClass type) {
    String name = type.host.getTypeName();
    return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
  }

  /** As in "Counter.add". */
  static String nameOf(VmMethod method) {
    return nameOf(method.owner) + "." + method.name;
  }

  /**
   * A read or a write of a field or an element.
   *
   * @param field null for an element
   * @param plain whether it can be part of a data race
   */
  record OnMemory(Obj target, int slot, @Nullable VmField field, boolean writes, boolean plain)
      implements Operation {
    @Override
    public String verb() {
      return writes ? "writes" : "reads";
    }

    @Override
    public String subject() {
      return field != null
          ? nameOf(field.owner()) + "." + field.name()
          : (target.type.component == null ? "" : "element " + slot + " of ") + nameOf(target.type);
    }

    @Override
    public String subject(String name) {
      if (field != null) {
        return name.isEmpty() ? field.name() : name + "." + field.name();
      }
      return target.type.component == null
          ? Operation.super.subject(name)
          : name + "[" + slot + "]";
    }

    public boolean racesWith(OnMemory other) {
      return plain
          && other.plain
          && target == other.target
          && slot == other.slot
          && (writes || other.writes);
    }
  }

  /** Something that is done to an object's monitor. */
  record OnMonitor(String verb, Obj target) implements Operation {
    @Override
    public String subject() {
      return nameOf(target.type);
    }
  }

  /** A call that is one step, or a part of one. */
  record InCall(String verb, VmMethod method, @Nullable Obj target) implements Operation {
    @Override
    public String subject() {
      return nameOf(method);
    }

    @Override
    public String subject(String name) {
      return name.isEmpty() ? subject() : name + "." + method.name;
    }
  }

  /** Something that is done to a thread, or to nothing. */
  record Control(String verb, String subject) implements Operation {
    public Control(String verb) {
      this(verb, "");
    }

    @Override
    public @Nullable Obj target() {
      return null;
    }
  }
}
