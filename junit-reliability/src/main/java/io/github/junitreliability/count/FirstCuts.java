package io.github.junitreliability.count;

import io.github.junitreliability.count.core.Cancellation;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Caches how a bound splits an input that a region does not yet constrain. That is the same in
 * every region, and many paths ask it.
 */
final class FirstCuts {
  private record Entry(Cond condition, Region.Split split) {}

  /** Entries are immutable, so a race only loses one. */
  private final @Nullable Entry[] recent = new Entry[1024];

  /**
   * Whether the condition bounds an input whose distribution has few runs, which keeps entries
   * small.
   */
  static boolean takes(Cond condition) {
    return condition instanceof Range range
        && range.form().asAtom() instanceof Var input
        && input.distribution().runs() <= 2;
  }

  /** Divides the region of all inputs. */
  Region.Split of(Region all, Cond condition) {
    int slot = condition.hashCode() & (recent.length - 1);
    Entry entry = recent[slot];
    if (entry == null || !entry.condition.equals(condition)) {
      entry = new Entry(condition, all.cut(condition, true));
      if (!Cancellation.isRequested()) {
        recent[slot] = entry;
      }
    }
    return entry.split;
  }
}
