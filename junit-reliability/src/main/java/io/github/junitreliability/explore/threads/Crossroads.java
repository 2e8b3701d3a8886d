package io.github.junitreliability.explore.threads;

import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.vm.VmThread;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a run stands between two turns.
 *
 * @param ending how it has ended, or null if it goes on
 * @param runnable the threads that can take a turn; where it has ended, those that were cut short
 * @param timePasses whether the clock may still move
 */
record Crossroads(@Nullable Outcome ending, List<VmThread> runnable, boolean timePasses) {
  List<String> names() {
    return runnable.stream().map(thread -> thread.name).toList();
  }
}
