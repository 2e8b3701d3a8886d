package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.concrete.rewrite.Influence;
import io.github.junitreliability.concrete.state.IdentityHashes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What rewritten classes call where a hash code or the order of a collection becomes visible. */
public final class OrderProbes {
  private OrderProbes() {}

  /** The object's hash code is about to be read. */
  public static void hashing(@Nullable Object object, Class<?> in) {
    if (IdentityHashes.decideHashOf(object)) {
      Probes.notice(Influence.IDENTITY, in);
    } else if (IdentityHashes.constantsDecideHashOf(object)) {
      RunMonitor monitor = Probes.monitorOf(in);
      if (monitor != null && !monitor.policy.hashesConstants) {
        monitor.policy.hashesConstants = true;
      }
    }
  }

  /**
   * The elements of a collection or map are about to be read in order.
   *
   * @param declared the type that the code takes it for
   * @param asserting whether an assertion library does it, which mostly ignores the order
   * @return what to read instead: a reversed copy, in a run that tries the reverse order
   */
  public static @Nullable Object walking(
      @Nullable Object collection, Class<?> declared, boolean asserting, Class<?> in) {
    RunMonitor monitor =
        collection == null || collection instanceof List ? null : Probes.monitorOf(in);
    if (monitor == null || collection == null) {
      return collection;
    }
    monitor.iterating(collection);
    boolean byIdentity = IdentityHashes.decideOrderOf(collection);
    if (byIdentity && !asserting) {
      monitor.notice(Influence.IDENTITY);
    } else if (byIdentity
        || IdentityHashes.startDecidesOrderOf(collection, monitor.policy.hashesConstants)) {
      if (!asserting) {
        monitor.assume(RunAssumption.ORDER);
      }
      if (monitor.seeUnspecifiedOrder()) {
        Object reversed = reversed(collection);
        return declared.isInstance(reversed) ? reversed : collection;
      }
    }
    return collection;
  }

  private static Object reversed(Object collection) {
    if (collection instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      backwards(map.entrySet()).forEach(entry -> copy.put(entry.getKey(), entry.getValue()));
      return copy;
    }
    return new LinkedHashSet<>(backwards((Collection<?>) collection));
  }

  private static <T> List<T> backwards(Collection<T> elements) {
    List<T> list = new ArrayList<>(elements);
    Collections.reverse(list);
    return list;
  }
}
