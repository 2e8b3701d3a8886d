package io.github.junitreliability.vm;

import io.github.junitreliability.result.SourceLine;

/**
 * Where an exception was made; kept as its extra.
 *
 * @param top the stack as it was, of which only the methods and arguments still hold
 */
public record Backtrace(SourceLine line, Frame top) {
  public Backtrace {
    for (Frame frame = top; frame != null && !frame.traced; frame = frame.caller) {
      frame.traced = true;
    }
  }

  @Override
  public String toString() {
    return line.toString();
  }
}
