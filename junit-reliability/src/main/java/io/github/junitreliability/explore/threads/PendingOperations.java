package io.github.junitreliability.explore.threads;

import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.threads.Blocking;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words what threads stand in front of. */
public final class PendingOperations {
  private PendingOperations() {}

  /**
   * The outcome when no thread that matters can run. Threads that idle after the test has ended,
   * such as a pool's, are no deadlock.
   */
  public static Outcome outcome(Machine machine) {
    List<String> waits = new ArrayList<>();
    ObjectNames names = new ObjectNames();
    SourceLine at = null;
    boolean locked = false;
    boolean stuck =
        machine.threads.get(0).isAlive()
            || machine.threads.stream().anyMatch(each -> each.isAlive() && wantsLock(each));
    for (VmThread thread : machine.threads) {
      if (stuck && thread.isAlive() && !Blocking.canRun(machine, thread)) {
        boolean wantsLock = wantsLock(thread);
        at = at == null || (wantsLock && !locked) ? lineOf(thread) : at;
        locked |= wantsLock && !thread.daemon;
        waits.add(describe(machine, thread, names));
      }
    }
    return machine.threads.get(0).isAlive() || locked
        ? new Outcome.Failure(
            Outcome.Failure.Kind.DEADLOCK,
            "",
            at,
            String.join("; ", waits),
            List.of(),
            UsageContext.NONE)
        : Outcome.SUCCESS;
  }

  static boolean wantsLock(VmThread thread) {
    return thread.waits == VmThread.Wait.MONITOR
        || (thread.pending instanceof Operation.InCall call
            && call.subject().contains("Lock.lock"));
  }

  private static String describe(Machine machine, VmThread thread, ObjectNames names) {
    List<String> held =
        thread.held.stream()
            .distinct()
            .map(each -> names.subjectOf(new Operation.OnMonitor("", each), machine))
            .toList();
    VmThread holder =
        thread.waits == VmThread.Wait.MONITOR ? Blocking.holder(machine, thread.waitsOn) : null;
    Operation pending = Objects.requireNonNull(thread.pending);
    String subject = names.subjectOf(pending, machine);
    String wait =
        switch (thread.waits) {
          case MONITOR ->
              "waits for "
                  + subject
                  + ", which "
                  + Objects.requireNonNull(holder).title()
                  + " holds,";
          case NOTIFY -> "waits for a notify on " + subject;
          case JOIN -> "waits for the end of " + subject;
          default -> (pending.verb() + " " + subject).strip();
        };
    return thread.title()
        + (held.isEmpty() ? " " : " holds " + String.join(", ", held) + " and ")
        + wait
        + " at "
        + lineOf(thread);
  }

  static SourceLine lineOf(VmThread thread) {
    return Objects.requireNonNull(thread.top).usersLine();
  }

  static Concurrency.Step stepOf(VmThread thread) {
    return new Concurrency.Step(
        thread.title(), Objects.requireNonNull(thread.pending).text(), lineOf(thread));
  }

  static Concurrency.Step stepOf(String thread, String action, @Nullable SourceLine at) {
    return new Concurrency.Step(thread, action.strip(), isOurs(at) ? null : at);
  }

  private static boolean isOurs(@Nullable SourceLine line) {
    return line != null && line.className().replace('.', '/').startsWith(Guest.PACKAGE);
  }

  static Outcome failure(Concurrency.Race race) {
    String detail =
        Stream.of(race.first(), race.second())
            .map(step -> step.thread() + " " + step.action() + " at " + step.at())
            .collect(Collectors.joining(" while "));
    return new Outcome.Failure(
        Outcome.Failure.Kind.RACE, "", race.first().at(), detail, List.of(), UsageContext.NONE);
  }
}
