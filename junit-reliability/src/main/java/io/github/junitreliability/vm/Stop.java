package io.github.junitreliability.vm;

/** Why a machine has stopped. */
public enum Stop {
  /** It has run as many instructions as it was allowed, or has forked. */
  PAUSED,
  /** It has come to a join point of the control flow for the first time since a fork or a draw. */
  JOIN,
  /** It has entered a method at a depth that it was asked to watch. */
  DEEPER,
  /** The thread is about to do something that other threads can see, or must wait. */
  SCHEDULING_POINT,
  /** The thread's last frame has returned. */
  ENDED,
  /** The thread's last frame has thrown. */
  THREW,
  /** The program has called {@code System.exit}. */
  EXIT,
  /** The path context has ended the path. */
  HALTED
}
