package io.github.junitreliability.vm;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The operation that a thread is about to make at a scheduling point.
 *
 * @param verb as in "reads"
 * @param what the field, method or type that the verb applies to
 * @param data for a plain field or element, its object; such accesses can race
 */
public record Access(String verb, Object what, @Nullable Obj data, int slot) {
  public static final String READS = "reads";
  static final String WRITES = "writes";

  /** The views that a map makes when it is first asked for them. */
  private static final Set<String> VIEWS =
      Set.of(
          "descendingMap",
          "descendingMapView",
          "entrySet",
          "entrySetView",
          "keySet",
          "navigableKeySet",
          "navigableKeySetView",
          "values");

  /** Classes in which a field is written again only with a value that does as well. */
  private static final Set<String> SETTLED =
      Set.of("java/net/URI", "java/text/DontCareFieldPosition", "java/util/Locale");

  /** Whether the JDK means threads to race for this field, even those that only read the object. */
  static boolean isHarmless(Obj holder, Object what) {
    return what instanceof VmField field
        && field.owner().source == VmClass.Source.JDK
        && (VIEWS.contains(field.name())
            || SETTLED.contains(holder.type.name)
            || field.owner().name.endsWith("SubMap$EntrySetView"));
  }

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
