package io.github.junitreliability.path;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each turn of each thread does to one set of inputs. State 0 is the first. */
public interface ScheduleGraph {
  int size();

  /** The names of all threads that ever run. */
  List<String> threads();

  /** The state after the thread's turn; the same state if the thread cannot run. */
  int next(int state, String thread);

  /** Whether the thread can run. */
  boolean canRun(int state, String thread);

  /** How the run has ended in this state, or null if it has not. */
  @Nullable Outcome outcome(int state);

  /** The failure of a run that goes round for ever through this state. */
  Outcome endless(int state);
}
