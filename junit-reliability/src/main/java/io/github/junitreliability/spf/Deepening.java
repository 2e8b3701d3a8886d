package io.github.junitreliability.spf;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.path.ExplorationLimits;
import io.github.junitreliability.path.Explorer.Ending;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Origin;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.Outcome.Grey;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.spf.Partition.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Iterative deepening: runs SPF with a growing depth limit, and passes on the paths that pass the
 * checks. Each round is restricted to the inputs that the previous one cut off, so no input is
 * counted twice whatever SPF reports.
 */
final class Deepening {
  private static final int FIRST_DEPTH = 32;
  private static final int LAST_DEPTH = 512;

  private final Subject subject;
  private final ExplorationLimits limits;
  private final BiFunction<Region, Outcome, Outcome> check;
  private final Consumer<LabelledPath> sink;
  private final BooleanSupplier settled;

  Deepening(
      Subject subject,
      ExplorationLimits limits,
      BiFunction<Region, Outcome, Outcome> check,
      Consumer<LabelledPath> sink,
      BooleanSupplier settled) {
    this.subject = subject;
    this.limits = limits;
    this.check = check;
    this.sink = sink;
    this.settled = settled;
  }

  Ending run(PathSource source) {
    int deepest = limits.maxDepth() == Integer.MAX_VALUE ? LAST_DEPTH : limits.maxDepth();
    List<Region> open = List.of(Region.all());
    for (int depth = Math.min(FIRST_DEPTH, deepest);
        ;
        depth = (int) Math.min(2L * depth, deepest)) {
      // A quarter of the time is kept for counting and checking what SPF has found by then.
      long reserve = (limits.deadline() - System.nanoTime()) / 4;
      PathSource.Round round = source.read(depth, limits.deadline() - reserve);
      List<Cell> cuts = handOver(open, round);
      boolean stopped = round.timeOut() != null || mustStop();
      if (stopped
          || cuts.isEmpty()
          || depth == deepest
          || !source.canDeepen()
          || settled.getAsBoolean()) {
        cuts.forEach(cut -> emit(cut, Outcomes.of(cut.claims().get(0), subject)));
        if (Thread.currentThread().isInterrupted()) {
          return Ending.INTERRUPTED;
        }
        return stopped ? Ending.TIME : Ending.COMPLETE;
      }
      open = cuts.stream().map(Cell::region).toList();
    }
  }

  /** Returns the cells that the depth limit cut off, and passes the others to the sink. */
  private List<Cell> handOver(List<Region> open, PathSource.Round round) {
    List<Cell> cells = new ArrayList<>();
    open.forEach(region -> cells.addAll(Partition.of(region, round.claims(), this::mustStop)));
    Map<Integer, Outcome> refuted = overlaps(cells);
    List<Cell> cuts = new ArrayList<>();
    Map<Cell, Outcome> checked = new LinkedHashMap<>();
    for (Cell cell : cells) {
      if (cell.claims().isEmpty()) {
        String timeOut = round.timeOut();
        emit(cell, Outcomes.unknown(timeOut == null ? "no path covers these inputs" : timeOut));
        continue;
      }
      Claim claim = cell.claims().get(0);
      Outcome outcome = refuted.getOrDefault(claim.line(), Outcomes.of(claim, subject));
      if (claim.label() == Claim.Label.CUT && !refuted.containsKey(claim.line())) {
        cuts.add(cell);
      } else if (outcome instanceof Grey) {
        emit(cell, outcome);
      } else if (claim.depth() > limits.maxDepth()) {
        emit(cell, Outcomes.grey(Undecided.MAX_DEPTH, "the path is deeper than maxDepth"));
      } else if (!mustStop()) {
        checked.put(cell, check.apply(cell.region(), outcome));
      }
    }
    // A path may span several cells. If it is wrong in one, it is not trusted in the others.
    checked.forEach(
        (cell, outcome) -> {
          if (outcome instanceof Grey) {
            refuted.putIfAbsent(cell.claims().get(0).line(), outcome);
          }
        });
    checked.forEach(
        (cell, outcome) -> emit(cell, refuted.getOrDefault(cell.claims().get(0).line(), outcome)));
    return cuts;
  }

  /** The grey reason of each path that overlaps another, by its line in the file. */
  private Map<Integer, Outcome> overlaps(List<Cell> cells) {
    Map<Integer, Outcome> overlaps = new HashMap<>();
    for (Cell cell : cells) {
      List<Claim> claims = cell.claims();
      if (claims.size() > 1) {
        Outcome grey =
            Outcomes.unknown(
                "the paths on lines "
                    + claims.get(0).line()
                    + " and "
                    + claims.get(1).line()
                    + " overlap"
                    + cell.region()
                        .example()
                        .map(point -> " for " + subject.inputs().inputAt(point))
                        .orElse(""));
        claims.forEach(claim -> overlaps.putIfAbsent(claim.line(), grey));
      }
    }
    return overlaps;
  }

  private void emit(Cell cell, Outcome outcome) {
    int depth = cell.claims().isEmpty() ? 0 : cell.claims().get(0).depth();
    sink.accept(
        new LabelledPath(
            cell.region(), BigFraction.ONE, outcome, depth, Origin.plain(subject.inputs())));
  }

  private boolean mustStop() {
    return System.nanoTime() - limits.deadline() > 0 || Thread.currentThread().isInterrupted();
  }
}
