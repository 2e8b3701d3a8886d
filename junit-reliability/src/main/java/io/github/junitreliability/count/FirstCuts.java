package io.github.junitreliability.count;

import io.github.junitreliability.count.core.Cancellation;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * How a condition divides an input that a region has not met. That is the same in every region, and
 * many paths ask it, so the latest answers are kept.
 */
final class FirstCuts {
  private record Entry(Cond condition, Region.Split split) {}

  /** Entries are immutable, so a race only loses one. */
  private final @Nullable Entry[] recent = new Entry[1024];

  /**
   * Whether the condition bounds an input that has a small distribution, so that an entry is small.
   */
  static boolean takes(Cond condition) {
    return condition instanceof Range range
        && range.form().asAtom() instanceof Var input
        && input.law().runs() <= 2;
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
