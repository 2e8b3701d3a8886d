package io.github.junitreliability.vm.value;

import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Fingerprintable;
import java.util.HashSet;
import java.util.Set;

/**
 * Where an exception was created; kept as its extra.
 *
 * @param top the stack as it was, of which only the methods and arguments are still valid
 */
public record Backtrace(SourceLine line, Frame top) implements Fingerprintable {
  public Backtrace {
    top.retain();
  }

  @Override
  public void addTo(Hasher hasher) {
    hasher.add(line.className()).add(line.methodName()).add(line.line());
    // The user's methods on the stack say which service failed. Each counts once, so that a
    // recursion can still come back to a state.
    Set<VmMethod> seen = new HashSet<>();
    for (Frame frame = top; frame != null; frame = frame.caller) {
      if (frame.isUsers() && seen.add(frame.method)) {
        hasher.add(frame.method.id);
      }
    }
    hasher.add(0);
  }
}
