package io.github.junitreliability.concrete.state;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The static state of one copy of the user's classes, as every run must find it.
 *
 * <p>A run can change an object only if it got hold of it, by reading a static field that leads
 * there. So after a run just those objects are compared, and put back if they differ.
 */
public final class StaticState {
  /** What a run has left. */
  public enum Aftermath {
    /** The state is as it was, or has been put back. */
    CLEAN,
    /** The next run needs a new copy. */
    SPOILT,
    /** This run may have ended otherwise on a new copy, and must be made again there. */
    TAINTED
  }

  /** The mutable objects that one value leads to. */
  private static final class Exposure {
    final List<SavedObject> objects;
    boolean pending;
    boolean routine;
    int hits;

    Exposure(List<SavedObject> objects) {
      this.objects = objects;
    }
  }

  /** An exposure that so many runs have had is checked after every run, if it has few parts. */
  private static final int ROUTINE_HITS = 32;

  private static final int ROUTINE_PARTS = 2048;

  private final RoutineReset routine = new RoutineReset();
  private final HeapSnapshot snapshot = new HeapSnapshot(true);
  private final List<Object> unsaved = new ArrayList<>();
  private final List<SavedObject> mutable = new ArrayList<>();
  private final List<SavedObject> fields = new ArrayList<>();

  /** What a run can reach without a static field: enum constants, and instances that it keeps. */
  private final List<SavedObject> alwaysExposed = new ArrayList<>();

  private final Map<Integer, Map<Object, Exposure>> exposures = new HashMap<>();
  private final List<Exposure> pending = new ArrayList<>();

  /**
   * The classes whose initialisers have begun since the outermost one that is still running did.
   */
  private final Set<Class<?>> young = new HashSet<>();

  private int initialising;
  private boolean saved;
  private boolean used;
  private boolean wrote;
  private boolean touchedAll;
  private boolean tainted;
  private boolean lastChanged;

  /** Whether some initialiser has read or written the mutable state of another class. */
  private boolean orderMatters;

  /** Saves the state, once the class is set up. */
  public void save() {
    if (!saved) {
      saved = true;
      unsaved.forEach(this::add);
    }
  }

  /** Adds a test instance that serves all runs. */
  public void keep(Object instance) {
    add(instance);
    alwaysExposed.addAll(snapshot.mutableFrom(instance, 0));
  }

  private void add(Object root) {
    for (SavedObject each : snapshot.addNew(root)) {
      if (each.isMutable()) {
        mutable.add(each);
        if (each.object instanceof SavedObject.Statics) {
          fields.add(each);
        }
      }
      if (each.object instanceof Enum) {
        alwaysExposed.addAll(snapshot.mutableFrom(each.object, 0));
      }
    }
  }

  public boolean isInitialising() {
    return initialising > 0;
  }

  /** Whether the present run has got hold of anything mutable. */
  public boolean hasPending() {
    return !pending.isEmpty();
  }

  /** Whether every run must be checked, whatever its probes say. */
  public boolean needsCheckAlways() {
    return !alwaysExposed.isEmpty();
  }

  public void initialising(Class<?> type) {
    initialising++;
    young.add(type);
  }

  public void initialised(Class<?> type) {
    if (--initialising == 0) {
      // An inner initialiser's objects may be written until the outermost one ends.
      for (Class<?> each : young) {
        if (saved) {
          add(new SavedObject.Statics(each));
        } else {
          unsaved.add(new SavedObject.Statics(each));
        }
      }
      young.clear();
    }
  }

  /**
   * Hears that a static field was read, and says whether reading this value there is always
   * harmless.
   *
   * @param field null if it could not be found
   */
  public boolean read(Supplier<@Nullable Field> field, @Nullable Object value, int readDepth) {
    if (!saved) {
      return false;
    }
    if (initialising > 0) {
      Field read = field.get();
      orderMatters |=
          read == null
              || (isOld(read) && !Modifier.isFinal(read.getModifiers()))
              || (value != null && !snapshot.mutableFrom(value, 0).isEmpty());
    }
    if (value == null || !snapshot.contains(value)) {
      return initialising == 0;
    }
    Exposure exposure =
        exposures
            .computeIfAbsent(readDepth, depth -> new IdentityHashMap<>())
            .computeIfAbsent(value, root -> new Exposure(snapshot.mutableFrom(root, readDepth)));
    if (!exposure.objects.isEmpty() && !exposure.pending) {
      exposure.pending = true;
      pending.add(exposure);
      if (++exposure.hits == ROUTINE_HITS && isSmallAndRestorable(exposure.objects)) {
        exposure.routine = true;
        routine.add(exposure.objects);
      }
    }
    return initialising == 0 && (exposure.objects.isEmpty() || (exposure.routine && !orderMatters));
  }

  private static boolean isSmallAndRestorable(List<SavedObject> objects) {
    return objects.stream().allMatch(SavedObject::isRestorable)
        && objects.stream().mapToLong(SavedObject::size).sum() <= ROUTINE_PARTS;
  }

  /** Hears that a static field was written, and says whether later writes there need no word. */
  public boolean wrote(@Nullable Field field) {
    if (!saved || (initialising > 0 && field != null && !isOld(field))) {
      return false;
    }
    orderMatters |= initialising > 0;
    wrote = true;
    if (field == null || orderMatters) {
      return false;
    }
    for (SavedObject statics : fields) {
      if (statics.addTo(routine, field)) {
        return true;
      }
    }
    return false;
  }

  /** What to do after each run of which no probe has spoken; null for nothing. */
  public @Nullable RoutineReset routine() {
    return routine.isEmpty() ? null : routine;
  }

  private boolean isOld(Field field) {
    return Copier.isUsersCopy(field.getDeclaringClass())
        && !young.contains(field.getDeclaringClass());
  }

  /** Hears that code without probes may have reached any static field. */
  public void touchedAll() {
    touchedAll |= saved;
  }

  /**
   * Hears that a collection is walked, and says whether that taints the run: a hash table that was
   * refilled may have grown, and then yields another order.
   */
  public boolean iterated(@Nullable Object collection) {
    tainted |=
        collection != null
            && IdentityHashes.isHashOrdered(collection)
            && snapshot.wasRestored(collection);
    return tainted;
  }

  /** Ends a run, and puts back what it changed. */
  public Aftermath restore() {
    List<SavedObject> changed = new ArrayList<>();
    wrote |= routine.hasFields();
    collectChanged(routine.objects(), changed);
    collectChanged(touchedAll ? mutable : alwaysExposed, changed);
    collectChanged(wrote ? fields : List.of(), changed);
    for (Exposure exposure : pending) {
      collectChanged(exposure.objects, changed);
      exposure.pending = false;
    }
    boolean misordered = orderMatters && (wrote || !changed.isEmpty());
    boolean first = !used;
    lastChanged = wrote || !changed.isEmpty();
    pending.clear();
    wrote = false;
    touchedAll = false;
    used = true;
    if (tainted || misordered) {
      return first ? Aftermath.SPOILT : Aftermath.TAINTED;
    }
    return initialising == 0 && restore(changed, false) && restore(changed, true)
        ? Aftermath.CLEAN
        : Aftermath.SPOILT;
  }

  /** Whether the run that ended last had changed anything. */
  public boolean wasChanged() {
    return lastChanged;
  }

  private static void collectChanged(List<SavedObject> objects, List<SavedObject> changed) {
    for (int i = 0; i < objects.size(); i++) {
      if (objects.get(i).isChanged()) {
        changed.add(objects.get(i));
      }
    }
  }

  private boolean restore(List<SavedObject> changed, boolean last) {
    for (SavedObject each : changed) {
      if (each.isRestoredLast() == last && !each.restore()) {
        return false;
      }
    }
    return true;
  }

  /** Whether all that can be read is as it was saved. It catches what no probe saw. */
  public boolean isIntact() {
    return mutable.stream().noneMatch(each -> each.isReadable() && each.isChanged());
  }
}
