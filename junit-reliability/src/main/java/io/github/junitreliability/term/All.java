package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A conjunction of two or more conditions, none of them a conjunction or a constant. */
public final class All extends Cond {
  private final List<Cond> parts;

  private All(List<Cond> parts) {
    super(digestOf('&', parts));
    this.parts = parts;
  }

  static Cond of(Collection<? extends Cond> conditions) {
    Map<Term, List<Range>> byForm = new LinkedHashMap<>();
    List<Cond> kept = new ArrayList<>();
    for (Cond condition : conditions) {
      for (Cond part : condition instanceof All all ? all.parts : List.of(condition)) {
        if (part instanceof Range range) {
          byForm.computeIfAbsent(range.form(), form -> new ArrayList<>(2)).add(range);
        } else {
          kept.add(part);
        }
      }
    }
    for (List<Range> ranges : byForm.values()) {
      kept.addAll(ranges.size() == 1 ? ranges : intersect(ranges));
    }
    if (kept.contains(FALSE)) {
      return FALSE;
    }
    kept.removeAll(List.of(TRUE));
    List<Cond> parts = canonical(kept);
    return parts.isEmpty() ? TRUE : parts.size() == 1 ? parts.get(0) : new All(parts);
  }

  /** Ranges of one form as one interval and the separate holes in it. */
  private static List<Cond> intersect(List<Range> ranges) {
    Term form = ranges.get(0).form();
    BigInteger low = form.min();
    BigInteger high = form.max();
    NavigableMap<BigInteger, BigInteger> holes = new TreeMap<>();
    for (Range range : ranges) {
      if (range.inside()) {
        low = low.max(range.low());
        high = high.min(range.high());
      } else {
        holes.merge(range.low(), range.high(), BigInteger::max);
      }
    }
    List<Cond> result = new ArrayList<>();
    while (!holes.isEmpty()) {
      Map.Entry<BigInteger, BigInteger> hole = holes.pollFirstEntry();
      BigInteger end = hole.getValue();
      while (!holes.isEmpty() && holes.firstKey().compareTo(end.add(BigInteger.ONE)) <= 0) {
        end = end.max(holes.pollFirstEntry().getValue());
      }
      if (hole.getKey().compareTo(low) <= 0) {
        low = low.max(end.add(BigInteger.ONE));
      } else if (end.compareTo(high) >= 0) {
        high = high.min(hole.getKey().subtract(BigInteger.ONE));
      } else {
        result.add(Range.of(form, hole.getKey(), end).not());
      }
    }
    result.add(Range.of(form, low, high));
    return result;
  }

  public List<Cond> parts() {
    return parts;
  }

  @Override
  Cond negate() {
    return new Any(canonical(negations(parts)), false);
  }

  @Override
  Cond rebuild(Substitution substitution) {
    List<Cond> rebuilt = substitution.apply(parts);
    return rebuilt.equals(parts) ? this : of(rebuilt);
  }

  @Override
  public List<Cond> children() {
    return parts;
  }

  @Override
  public String toString() {
    return join(parts, " && ");
  }
}
