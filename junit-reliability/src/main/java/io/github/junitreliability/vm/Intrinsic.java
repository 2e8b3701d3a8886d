package io.github.junitreliability.vm;

/** Stands in for a method's code. It ends with one of the call's results, or by throwing. */
public interface Intrinsic {
  void run(NativeCall call);
}
