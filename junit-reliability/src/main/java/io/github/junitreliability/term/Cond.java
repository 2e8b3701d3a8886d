package io.github.junitreliability.term;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A condition on inputs. */
public abstract sealed class Cond extends Node permits Constant, Range, All, Any {
  @SuppressWarnings("ClassInitializationDeadlock") // Only this initialiser creates a Constant.
  public static final Cond TRUE = new Constant(true);

  @SuppressWarnings("ClassInitializationDeadlock")
  public static final Cond FALSE = new Constant(false);

  private @Nullable Cond negation;

  Cond(Digest digest) {
    super(digest);
  }

  public static Cond all(Collection<? extends Cond> parts) {
    return All.of(parts);
  }

  public static Cond any(Collection<? extends Cond> parts) {
    return All.of(negations(parts)).not();
  }

  /** The union of conditions of which no two hold together, so that its mass is their sum. */
  public static Cond union(Collection<? extends Cond> disjoint) {
    return Any.disjoint(disjoint);
  }

  public final Cond and(Cond other) {
    return all(List.of(this, other));
  }

  public final Cond or(Cond other) {
    return any(List.of(this, other));
  }

  public final Cond not() {
    Cond known = negation;
    if (known == null) {
      known = negate();
      negation = known;
      // Otherwise each further negation would copy all that is below it.
      if (known.negation == null && !(known instanceof Constant)) {
        known.negation = this;
      }
    }
    return known;
  }

  public final boolean isTrue() {
    return this instanceof Constant constant && constant.value();
  }

  public final boolean isFalse() {
    return this instanceof Constant constant && !constant.value();
  }

  abstract Cond negate();

  /** The same condition on substituted terms, simplified anew. */
  abstract Cond rebuild(Substitution substitution);

  static List<Cond> negations(Collection<? extends Cond> parts) {
    List<Cond> negated = new ArrayList<>(parts.size());
    for (Cond part : parts) {
      negated.add(part.not());
    }
    return negated;
  }

  /** The distinct parts in the order of their digests. */
  static List<Cond> canonical(Collection<? extends Cond> parts) {
    Map<Digest, Cond> sorted = new TreeMap<>();
    for (Cond part : parts) {
      sorted.put(part.digest(), part);
    }
    return List.copyOf(sorted.values());
  }

  static Digest digestOf(char tag, List<Cond> parts) {
    Hasher hasher = new Hasher(tag);
    for (Cond part : parts) {
      hasher.add(part.digest());
    }
    return hasher.digest();
  }

  static String join(List<Cond> parts, String operator) {
    return parts.stream().map(Cond::toString).collect(Collectors.joining(operator, "(", ")"));
  }
}
