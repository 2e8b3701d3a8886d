package io.github.junitreliability.explore.structures;

import io.github.junitreliability.count.core.Logarithm;
import io.github.junitreliability.fraction.BigFraction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Those of the valid structures that agree with what the test has read. The test runs once for all
 * of them until it reads a reference in which they differ.
 */
final class CandidateStructures extends StructureChoices {
  /** At least two, and disjoint. */
  private final List<StructureChoices> members;

  private final BigInteger count;
  private final BigFraction share;

  /** Kept, so that paths which read the same share the work, and may merge. */
  private final Map<LazyReference, List<StructureChoices>> options = new HashMap<>();

  CandidateStructures(List<StructureChoices> members) {
    super(members.get(0).structures);
    this.members = members;
    this.count = sum(members);
    this.share = super.share();
  }

  private CandidateStructures(
      CandidateStructures earlier,
      LazyReference reference,
      List<StructurePart> targets,
      List<StructureChoices> members) {
    super(earlier, reference, targets);
    this.members = members;
    this.count = sum(members);
    this.share = super.share();
  }

  private static BigInteger sum(List<StructureChoices> members) {
    BigInteger sum = BigInteger.ZERO;
    for (StructureChoices member : members) {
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
  CountedCompletions example() {
    return members.get(0).example();
  }

  @Override
  synchronized List<StructureChoices> options(LazyReference wanted) {
    List<StructureChoices> known = options.get(wanted);
    if (known == null) {
      Map<List<StructurePart>, List<StructureChoices>> byTarget = new LinkedHashMap<>();
      for (StructureChoices member : members) {
        sort(member, wanted, byTarget);
      }
      known = new ArrayList<>();
      for (Map.Entry<List<StructurePart>, List<StructureChoices>> each : byTarget.entrySet()) {
        List<StructureChoices> left = each.getValue();
        known.add(
            left.size() == 1
                ? left.get(0)
                : new CandidateStructures(this, wanted, each.getKey(), left));
      }
      options.put(wanted, known);
    }
    return known;
  }

  private static void sort(
      StructureChoices member,
      LazyReference wanted,
      Map<List<StructurePart>, List<StructureChoices>> byTarget) {
    List<StructurePart> targets = member.targetsOf(wanted);
    if (targets != null && targets.size() <= 1) {
      byTarget.computeIfAbsent(targets, unused -> new ArrayList<>()).add(member);
      return;
    }
    for (StructureChoices option : member.options(wanted)) {
      sort(option, wanted, byTarget);
    }
  }
}
