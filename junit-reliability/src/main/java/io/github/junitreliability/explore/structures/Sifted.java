package io.github.junitreliability.explore.structures;

import io.github.junitreliability.count.Logarithm;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Those of the valid structures that agree with what the test has read. The test runs once for all
 * of them until it reads a reference in which they differ.
 */
final class Sifted extends Chosen {
  /** At least two, and disjoint. */
  private final List<Chosen> members;

  private final BigInteger count;
  private final BigFraction share;

  /** Kept, so that paths which read the same share the work, and may merge. */
  private final Map<Reference, List<Chosen>> options = new HashMap<>();

  Sifted(List<Chosen> members) {
    super(members.get(0).structures);
    this.members = members;
    this.count = sum(members);
    this.share = super.share();
  }

  private Sifted(Sifted earlier, Reference reference, List<Part> targets, List<Chosen> members) {
    super(earlier, reference, targets);
    this.members = members;
    this.count = sum(members);
    this.share = super.share();
  }

  private static BigInteger sum(List<Chosen> members) {
    BigInteger sum = BigInteger.ZERO;
    for (Chosen member : members) {
      sum = sum.add(member.count());
    }
    return sum;
  }

  @Override
  BigInteger count() {
    return count;
  }

  @Override
  public BigFraction share() {
    return share;
  }

  @Override
  public double logShare() {
    return Logarithm.of(share);
  }

  @Override
  Grown example() {
    return members.get(0).example();
  }

  @Override
  synchronized List<Chosen> options(Reference wanted) {
    List<Chosen> known = options.get(wanted);
    if (known == null) {
      Map<List<Part>, List<Chosen>> byTarget = new LinkedHashMap<>();
      for (Chosen member : members) {
        sort(member, wanted, byTarget);
      }
      known = new ArrayList<>();
      for (Map.Entry<List<Part>, List<Chosen>> each : byTarget.entrySet()) {
        List<Chosen> left = each.getValue();
        known.add(left.size() == 1 ? left.get(0) : new Sifted(this, wanted, each.getKey(), left));
      }
      options.put(wanted, known);
    }
    return known;
  }

  private static void sort(
      Chosen member, Reference wanted, Map<List<Part>, List<Chosen>> byTarget) {
    List<Part> targets = member.targetsOf(wanted);
    if (targets != null && targets.size() <= 1) {
      byTarget.computeIfAbsent(targets, unused -> new ArrayList<>()).add(member);
      return;
    }
    for (Chosen option : member.options(wanted)) {
      sort(option, wanted, byTarget);
    }
  }
}
