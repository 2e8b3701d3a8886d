package io.github.junitreliability.count;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A problem's conditions and observed term, compiled to arithmetic on longs. The first registers
 * hold the variables; level {@code i} has the instructions that need variable i and no later one.
 * Immutable once built.
 */
final class Program {
  private final Map<Node, Integer> registerOf = new HashMap<>();
  private final List<Integer> levelOfRegister = new ArrayList<>();
  private final Instruction[][] levels;
  private final int observed;

  Program(List<Var> variables, Problem problem) {
    List<List<Instruction>> code = new ArrayList<>();
    for (Var variable : variables) {
      registerOf.put(variable, code.size());
      levelOfRegister.add(code.size());
      code.add(new ArrayList<>());
    }
    for (Cond condition : problem.conditions()) {
      int truth = compile(condition, code);
      code.get(levelOfRegister.get(truth)).add(Instruction.check(truth));
    }
    observed = compile(problem.observed(), code);
    levels = new Instruction[code.size()][];
    for (int level = 0; level < levels.length; level++) {
      levels[level] = code.get(level).toArray(new Instruction[0]);
    }
  }

  private int compile(Node node, List<List<Instruction>> code) {
    Integer known = registerOf.get(node);
    if (known != null) {
      return known;
    }
    if (node instanceof Term term && term.asAtom() != null) {
      return compile(term.atom(0), code);
    }
    List<? extends Node> inputs = Instruction.inputsOf(node);
    int[] operands = new int[inputs.size()];
    int level = 0;
    for (int i = 0; i < operands.length; i++) {
      operands[i] = compile(inputs.get(i), code);
      level = Math.max(level, levelOfRegister.get(operands[i]));
    }
    int target = levelOfRegister.size();
    levelOfRegister.add(level);
    registerOf.put(node, target);
    code.get(level).add(Instruction.of(node, target, operands));
    return target;
  }

  long[] registers() {
    return new long[levelOfRegister.size()];
  }

  /** Runs a level, after those before it; false if a condition fails. */
  boolean run(int level, long[] registers) {
    for (Instruction instruction : levels[level]) {
      if (!instruction.run(registers)) {
        return false;
      }
    }
    return true;
  }

  /** The observed term's value, once every level has run. */
  long observed(long[] registers) {
    return registers[observed];
  }

  /** What one run of a level costs. */
  double steps(int level) {
    double steps = 0.1;
    for (Instruction instruction : levels[level]) {
      steps += instruction.steps();
    }
    return steps;
  }
}
