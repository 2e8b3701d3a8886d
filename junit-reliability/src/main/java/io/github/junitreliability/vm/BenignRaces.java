package io.github.junitreliability.vm;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.heap.Obj;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The fields for which the JDK means threads to race, even those that only read the object. */
final class BenignRaces {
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

  private BenignRaces() {}

  static boolean include(Obj holder, @Nullable VmField field) {
    return field != null
        && field.owner().source == VmClass.Source.JDK
        && (VIEWS.contains(field.name())
            || SETTLED.contains(holder.type.name)
            || field.owner().name.endsWith("SubMap$EntrySetView"));
  }
}
