package io.github.junitreliability.count.bdd;

/**
 * Inputs and if-then-else gates. A wire is twice a gate's number, plus one if it is negated; a gate
 * reads only gates with lower numbers.
 */
final class Circuit {
  static final int FALSE = 0;
  static final int TRUE = 1;
  static final int FAN_IN = 3;

  private final UniqueTable gates;
  private int inputs;

  Circuit(int maxGates) {
    gates = new UniqueTable(maxGates);
  }

  static int not(int wire) {
    return wire ^ 1;
  }

  static int gateOf(int wire) {
    return wire >> 1;
  }

  int size() {
    return gates.size();
  }

  /** An input is stored as a gate with a constant test, which no other gate has. */
  int newInput() {
    return gates.numberOf(FALSE, FALSE, inputs++) << 1;
  }

  /** Whether a gate is neither an input nor the constant. */
  boolean isInner(int gate) {
    return gates.get(gate, 0) != FALSE;
  }

  /** The test (0), the wire if it holds (1), or the wire if not (2). */
  int operand(int gate, int which) {
    return gates.get(gate, which);
  }

  int choose(int test, int then, int otherwise) {
    if (test == FALSE || then == otherwise) {
      return otherwise;
    }
    if ((test & 1) == 1) {
      return choose(not(test), otherwise, then);
    }
    int yes = gateOf(then) == gateOf(test) ? not(then & 1) : then;
    int no = gateOf(otherwise) == gateOf(test) ? otherwise & 1 : otherwise;
    if (yes == no) {
      return yes;
    }
    if (gateOf(yes) == 0 && gateOf(no) == 0) {
      return test ^ no;
    }
    int negated = no & 1;
    return (gates.numberOf(test, yes ^ negated, no ^ negated) << 1) | negated;
  }

  int and(int a, int b) {
    return choose(Math.min(a, b), Math.max(a, b), FALSE);
  }

  int or(int a, int b) {
    return not(and(not(a), not(b)));
  }

  int xor(int a, int b) {
    return choose(Math.min(a, b), not(Math.max(a, b)), Math.max(a, b));
  }
}
