package io.github.junitreliability.vm;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import org.jspecify.annotations.Nullable;

/**
 * Something that a thread does which other threads can see.
 *
 * @param verb as in "reads"
 * @param what the field, method or type that the verb applies to
 * @param data for a plain field or element, its object; such accesses can race
 */
public record Access(String verb, Object what, @Nullable Obj data, int slot) {
  static final String READS = "reads";
  static final String WRITES = "writes";

  /** An act of synchronisation. */
  public static Access of(String verb, Object what) {
    return new Access(verb, what, null, 0);
  }

  public boolean racesWith(Access other) {
    return data != null
        && data == other.data
        && slot == other.slot
        && (verb.equals(WRITES) || other.verb.equals(WRITES));
  }

  /** The name of what is accessed, without its package. */
  public String subject() {
    if (what instanceof VmField field) {
      return simple(field.owner()) + "." + field.name();
    }
    if (what instanceof VmMethod method) {
      return simple(method.owner) + "." + method.name;
    }
    if (what instanceof VmClass type) {
      return data == null ? simple(type) : "element " + slot + " of " + simple(type);
    }
    return what.toString();
  }

  private static String simple(VmClass type) {
    String name = type.host.getTypeName();
    return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
  }

  @Override
  public String toString() {
    return (verb + " " + subject()).strip();
  }
}
