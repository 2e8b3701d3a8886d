package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The least and the greatest value of each variable among some inputs. */
public final class Hull {
  private final Map<Var, long[]> ends = new LinkedHashMap<>();

  public void include(Var variable, long lo, long hi) {
    long[] known = ends.computeIfAbsent(variable, unused -> new long[] {lo, hi});
    known[0] = Math.min(known[0], lo);
    known[1] = Math.max(known[1], hi);
  }

  public void include(Hull other) {
    other.ends.forEach((variable, both) -> include(variable, both[0], both[1]));
  }

  /** The bounds that exclude any value. */
  public List<Cond> conditions() {
    List<Cond> bounds = new ArrayList<>();
    ends.forEach((variable, both) -> bounds.add(variable.term().between(both[0], both[1])));
    bounds.removeIf(Cond::isTrue);
    return bounds;
  }

  /** The variables that have more than one value. */
  public List<Var> varying() {
    return ends.entrySet().stream()
        .filter(entry -> entry.getValue()[0] < entry.getValue()[1])
        .map(Map.Entry::getKey)
        .toList();
  }
}
