package io.github.junitreliability.vm.classes;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;

/** A method's body as register code. The locals come first, then one register per stack entry. */
public final class Code {
  /** Catches a type, or anything if that is null, from {@code start} up to {@code end}. */
  public record Handler(int start, int end, int entry, @Nullable String type) {
    public boolean covers(int pc) {
      return start <= pc && pc < end;
    }
  }

  private static final AtomicInteger SITES = new AtomicInteger();

  public final Insn[] instructions;
  public final List<Handler> handlers;
  public final int registers;

  /** The register of each argument, the receiver first. */
  public final int[] parameters;

  /** The name of each argument, where the class file has it. */
  public final List<String> parameterNames;

  /** Where a handler finds its exception. */
  public final int exceptionRegister;

  /** Whether this is the user's own code, whose branches are numbered. */
  public final boolean hasSites;

  private final List<LocalVariableNode> locals;
  private final int firstSite;
  private volatile @Nullable Liveness liveness;

  Code(VmMethod method, MethodNode body, Insn[] instructions, List<Handler> handlers) {
    this.instructions = instructions;
    this.handlers = handlers;
    this.locals = body.localVariables == null ? List.of() : body.localVariables;
    this.hasSites = method.owner.source == VmClass.Source.USER && !method.owner.isSynthetic();
    this.firstSite = hasSites ? SITES.getAndAdd(3 * instructions.length) : 0;
    this.exceptionRegister = body.maxLocals;
    int last = exceptionRegister;
    for (Insn insn : instructions) {
      last = Math.max(last, insn.target);
      for (int operand : insn.operands) {
        last = Math.max(last, operand);
      }
    }
    this.registers = last + 1;
    Type[] types = Type.getArgumentTypes(method.descriptor);
    int receiver = method.is(Opcodes.ACC_STATIC) ? 0 : 1;
    this.parameters = new int[types.length + receiver];
    int register = receiver;
    for (int i = 0; i < types.length; i++) {
      parameters[i + receiver] = register;
      register += types[i].getSize();
    }
    String[] names = new String[parameters.length];
    for (int i = 0; i < names.length; i++) {
      names[i] = nameOf(body, parameters[i], i - receiver);
    }
    this.parameterNames = List.of(names);
  }

  private static String nameOf(MethodNode body, int register, int position) {
    if (body.localVariables != null) {
      for (LocalVariableNode local : body.localVariables) {
        if (local.index == register) {
          return local.name;
        }
      }
    }
    return "arg".concat(Integer.toString(position));
  }

  /** The variables that are in scope at an instruction, by their registers. */
  public Map<Integer, String> variablesAt(int pc) {
    Set<AbstractInsnNode> passed = new HashSet<>();
    for (AbstractInsnNode node = instructions[pc].source; node != null; node = node.getPrevious()) {
      passed.add(node);
    }
    Map<Integer, String> names = new TreeMap<>();
    locals.stream()
        .filter(it -> passed.contains(it.start) && !passed.contains(it.end))
        .forEach(it -> names.put(it.index, it.name));
    return names;
  }

  public Liveness liveness() {
    Liveness known = liveness;
    if (known == null) {
      known = new Liveness(this);
      liveness = known;
    }
    return known;
  }

  /** The number of one side of a conditional jump. No two sites in the JVM share one. */
  public int siteOf(int pc, boolean taken) {
    return firstSite + 3 * pc + (taken ? 1 : 0);
  }

  /** The number of an arrival at an instruction: by a call, a switch or an exception. */
  public int siteOf(int pc) {
    return firstSite + 3 * pc + 2;
  }
}
