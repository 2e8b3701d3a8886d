package io.github.junitreliability.explore.markov;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.state.DrawSummary;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Draws;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A path's conditions, sorted by what they still mean to its state.
 *
 * @param kept those that involve a parameter, or a draw that the state holds as it is
 * @param carried those on the draws that {@code carriers} depend on
 * @param dead those on draws that nothing depends on any more
 * @param carriers the distinct symbolic values that depend on draws alone, and on more of them than
 *     there are such values: these can be replaced by fewer variables
 */
public record LiveConditions(
    List<Cond> kept, List<Cond> carried, List<Cond> dead, List<Term> carriers) {
  /** A connected set of variables. */
  private static final class Group {
    final Set<Var> variables = new HashSet<>();
    final Set<Term> forms = new HashSet<>();
    boolean tied;
    boolean summarised;

    boolean carries() {
      return !tied && !forms.isEmpty() && (summarised || variables.size() > forms.size());
    }
  }

  public static LiveConditions of(List<Cond> conditions, List<Term> terms) {
    Map<Var, Group> groups = new HashMap<>();
    for (Node node : conditions) {
      connect(node, groups);
    }
    for (Node node : terms) {
      connect(node, groups);
    }
    for (Term term : terms) {
      groupOf(term, groups).forms.add(term.withConstant(BigInteger.ZERO));
    }
    LiveConditions sorted =
        new LiveConditions(
            new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Cond condition : conditions) {
      Group group = groupOf(condition, groups);
      (group.carries()
              ? sorted.carried
              : group.tied || !group.forms.isEmpty() ? sorted.kept : sorted.dead)
          .add(condition);
    }
    for (Term term : new LinkedHashSet<>(terms)) {
      if (groupOf(term, groups).carries()) {
        sorted.carriers.add(term);
      }
    }
    return sorted;
  }

  /** The conditions of a region that involve a parameter. */
  static List<Cond> onParameters(Region region) {
    return of(region.conditionsNear(variable -> !isDrawn(variable)), List.of()).kept;
  }

  /** Whether a variable is a draw, or stands for some. */
  public static boolean isDrawn(Var variable) {
    return Draws.isDraw(variable.name()) || DrawSummary.standsForDraws(variable);
  }

  private static Group groupOf(Node node, Map<Var, Group> groups) {
    return Objects.requireNonNull(groups.get(node.variables().get(0)));
  }

  private static void connect(Node node, Map<Var, Group> groups) {
    Group joined = new Group();
    for (Var variable : node.variables()) {
      Group other = groups.get(variable);
      if (other == null) {
        other = new Group();
        other.variables.add(variable);
        other.tied = !isDrawn(variable);
        other.summarised = DrawSummary.standsForDraws(variable);
        groups.put(variable, other);
      }
      if (other != joined) {
        Group smaller = other.variables.size() < joined.variables.size() ? other : joined;
        joined = smaller == other ? joined : other;
        joined.variables.addAll(smaller.variables);
        joined.tied |= smaller.tied;
        joined.summarised |= smaller.summarised;
        for (Var moved : smaller.variables) {
          groups.put(moved, joined);
        }
      }
    }
  }

  public static Digest digest(List<Cond> conditions) {
    return Cond.all(conditions).digest();
  }

  /** The exact mass of some conditions, or null if it cannot be counted. */
  static @Nullable BigFraction mass(List<Cond> conditions) {
    Region region = Region.all().andAll(conditions);
    return region == null
        ? BigFraction.ZERO
        : region.mass().isExact() ? region.mass().lower() : null;
  }

  /** Whether a term depends on a draw. */
  public static boolean readsDraws(Term term) {
    return term.variables().stream().anyMatch(LiveConditions::isDrawn);
  }
}
