package io.github.junitreliability.explore;

import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.explore.state.PathConstraints;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.RunObserver;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.grey.Unmodelled;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the remarks of one job. Each is made once, since the director passes on only those that
 * no earlier job has made.
 */
final class JobObserver implements RunObserver {
  /** The first inputs to take each branch that was new when the job began. */
  final Map<Integer, PathConstraints> branches = new LinkedHashMap<>();

  final Set<PathEvent.Remark> remarks = new LinkedHashSet<>();
  private final @Nullable BitSet covered;
  private @Nullable ExecutionState state;
  private boolean sharesState;

  /** The set has the branches that are known, and is null if none are wanted. It is only read. */
  JobObserver(@Nullable BitSet covered) {
    this.covered = covered;
  }

  void watch(ExecutionState running) {
    state = running;
    running.machine.observer = this;
  }

  private ExecutionState state() {
    return Objects.requireNonNull(state);
  }

  @Override
  public void reached(int site) {
    if (covered != null && !covered.get(site) && state().inUsualOrder == null) {
      branches.putIfAbsent(site, state().constraints);
    }
  }

  @Override
  public void usesStatic(VmField field) {
    disturbs();
    Set<String> preset = state().constraints.program().subject().presetFields();
    if (!preset.isEmpty() && preset.contains(field.toString())) {
      throw new Unmodelled("uses " + field + ", which a listener of the launcher may have set");
    }
  }

  @Override
  public void disturbs() {
    if (!sharesState) {
      sharesState = true;
      remarks.add(PathEvent.Trait.SHARES_STATE);
    }
  }

  @Override
  public void assumes(Assumption assumption) {
    if (state().constraints.program().subject().strict()) {
      throw new Unmodelled(Undecided.ASSUMED, assumption.asReason());
    }
    remarks.add(new PathEvent.Assumed(assumption));
  }

  @Override
  public void seesUnspecifiedOrder(SourceLine at) {
    if (state().sawOrderAt == null) {
      state().sawOrderAt = at;
    }
  }
}
