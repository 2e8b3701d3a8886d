package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.result.Assumption;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the explorer has noted of the test as a whole. Thread-safe. */
public final class Remarks {
  private static final int MOST_BRANCHES = 1_000;
  private static final int MOST_NOTES = 10;

  private final List<InputSet> branches = new ArrayList<>();
  private final Map<String, Assumption> assumptions = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<PathEvent.Trait> traits = EnumSet.noneOf(PathEvent.Trait.class);

  synchronized void add(PathEvent.Remark remark) {
    if (remark instanceof PathEvent.NewBranch branch && branches.size() < MOST_BRANCHES) {
      branches.add(branch.inputs());
    } else if (remark instanceof PathEvent.Assumed assumed) {
      assumptions.putIfAbsent(assumed.assumption().text(), assumed.assumption());
    } else if (remark instanceof PathEvent.Noted noted && notes.size() < MOST_NOTES) {
      notes.add(noted.text());
    } else if (remark instanceof PathEvent.Trait trait) {
      traits.add(trait);
    }
  }

  /** For each branch of the user's code that was reached, some inputs that all reach it. */
  public synchronized List<InputSet> branches() {
    return List.copyOf(branches);
  }

  /** Each once, with the first line that rests on it. */
  public synchronized List<Assumption> assumptions() {
    return List.copyOf(assumptions.values());
  }

  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  public synchronized boolean has(PathEvent.Trait trait) {
    return traits.contains(trait);
  }
}
