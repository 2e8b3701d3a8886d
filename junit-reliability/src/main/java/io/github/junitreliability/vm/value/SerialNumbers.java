package io.github.junitreliability.vm.value;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers objects by identity, without keeping them alive. No number is given twice. */
final class SerialNumbers {
  private final Map<Key, Long> numbers = new HashMap<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
  private long last;

  synchronized long of(Object object) {
    for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
      numbers.remove((Key) gone);
    }
    Long known = numbers.putIfAbsent(new Key(object, collected), last + 1);
    return known != null ? known : ++last;
  }

  private static final class Key extends WeakReference<Object> {
    private final int hash;

    Key(Object object, ReferenceQueue<Object> queue) {
      super(object, queue);
      hash = System.identityHashCode(object);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object object = get();
      return this == other || (object != null && other instanceof Key key && key.refersTo(object));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
