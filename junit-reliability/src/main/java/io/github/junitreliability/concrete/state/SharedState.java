package io.github.junitreliability.concrete.state;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Static fields and objects that no new copy can reset: a library's, or those of the present
 * fixture.
 */
public final class SharedState {
  private final HeapSnapshot snapshot;
  private final List<SavedObject> mutable = new ArrayList<>();

  /** It looks into the JDK's collections, and into the objects of some other classes. */
  public SharedState(Predicate<Class<?>> entered) {
    snapshot = new HeapSnapshot(entered);
  }

  /** Saves the static fields of a class, which is initialised if it was not. */
  public void addStatics(Class<?> type) {
    add(new SavedObject.Statics(type));
  }

  /** Saves what an object leads to, as far as that can be read. */
  public void add(Object root) {
    snapshot.addNew(root).stream()
        .filter(each -> each.isReadable() && each.isMutable())
        .forEach(mutable::add);
  }

  public boolean isChanged() {
    return mutable.stream().anyMatch(SavedObject::isChanged);
  }

  /** Puts back what can be. */
  public void restore() {
    mutable.stream()
        .filter(SavedObject::isChanged)
        .sorted(Comparator.comparing(SavedObject::isRestoredLast))
        .forEachOrdered(SavedObject::restore);
  }
}
