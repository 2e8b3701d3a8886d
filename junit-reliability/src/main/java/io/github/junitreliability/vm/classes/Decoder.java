package io.github.junitreliability.vm.classes;

import static org.objectweb.asm.Opcodes.*;

import io.github.junitreliability.vm.grey.Unmodelled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.LimitExceededException;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Translates stack code to register code. Loads and stores mostly vanish, and no instruction
 * consumes its operands, so that one can run again after a fork.
 */
final class Decoder {
  private final VmMethod method;
  private final MethodNode body;
  private final List<Insn> out = new ArrayList<>();
  private final Map<LabelNode, Integer> positions = new HashMap<>();
  private final Map<LabelNode, Integer> arrivals = new HashMap<>();
  private final Set<LabelNode> loopHeads = new HashSet<>();

  /** The register that holds each stack entry: its own, or one that it has not been copied from. */
  private final int[] stack;

  private int height;
  private int line = -1;
  private int blockStart;
  private int joins;
  private AbstractInsnNode current;

  Decoder(VmMethod method, MethodNode body) {
    this.method = method;
    this.body = body;
    this.stack = new int[body.maxStack + 1];
    this.current = body.instructions.getFirst();
  }

  Code decode() {
    Frame<BasicValue>[] frames;
    try {
      frames = new Analyzer<>(new BasicInterpreter()).analyze(method.owner.name, body);
    } catch (AnalyzerException e) {
      throw new Unmodelled("calls " + method + ", whose code is invalid (" + e.getMessage() + ")");
    } catch (LimitExceededException e) {
      throw new Unmodelled("calls " + method + ", which is too large to be interpreted");
    }
    findJumpTargets();
    boolean flowing = true;
    for (int index = 0; index < frames.length; index++) {
      current = body.instructions.get(index);
      if (current instanceof LabelNode label) {
        label(label, frames[index], flowing);
      } else if (current instanceof LineNumberNode number) {
        line = number.line;
      } else if (frames[index] != null && current.getOpcode() > NOP) {
        translate(frames[index]);
        flowing = out.size() <= blockStart || out.get(out.size() - 1).fallsThrough();
      }
    }
    for (int pc = 0; pc < out.size(); pc++) {
      resolveJumps(pc);
    }
    List<Code.Handler> handlers = new ArrayList<>();
    for (TryCatchBlockNode block : body.tryCatchBlocks) {
      handlers.add(new Code.Handler(at(block.start), at(block.end), at(block.handler), block.type));
    }
    return new Code(method, body, out.toArray(new Insn[0]), handlers);
  }

  private void findJumpTargets() {
    for (AbstractInsnNode node : body.instructions) {
      for (LabelNode target : new HashSet<>(targets(node))) {
        arrivals.put(target, arrivals.getOrDefault(target, 0) + 1);
        if (body.instructions.indexOf(target) < body.instructions.indexOf(node)) {
          loopHeads.add(target);
        }
      }
    }
    for (TryCatchBlockNode block : body.tryCatchBlocks) {
      arrivals.putIfAbsent(block.handler, 1);
    }
  }

  /** Where a node jumps to; for a switch, the default comes last. */
  private static List<LabelNode> targets(AbstractInsnNode node) {
    List<LabelNode> labels = new ArrayList<>(0);
    if (node instanceof JumpInsnNode jump) {
      labels.add(jump.label);
    } else if (node instanceof TableSwitchInsnNode table) {
      labels.addAll(table.labels);
      labels.add(table.dflt);
    } else if (node instanceof LookupSwitchInsnNode lookup) {
      labels.addAll(lookup.labels);
      labels.add(lookup.dflt);
    }
    return labels;
  }

  private void label(LabelNode label, @Nullable Frame<BasicValue> frame, boolean flowing) {
    int jumps = frame == null ? 0 : arrivals.getOrDefault(label, 0);
    if (frame != null && jumps > 0) {
      if (flowing) {
        flush();
      }
      for (height = 0; height < frame.getStackSize(); height++) {
        stack[height] = home(height);
      }
    }
    positions.put(label, out.size());
    line = label.getNext() instanceof LineNumberNode number ? number.line : line;
    boolean meets = jumps + (flowing ? 1 : 0) > 1 && method.owner.source == VmClass.Source.USER;
    if (jumps > 0 && (meets || loopHeads.contains(label))) {
      emit(loopHeads.contains(label) ? Insn.LOOP : Insn.JOIN).constant = 1L << joins++;
    }
    blockStart = out.size();
  }

  private void translate(Frame<BasicValue> frame) {
    int op = current.getOpcode();
    if (current instanceof VarInsnNode local) {
      if (op <= ALOAD) {
        stack[height++] = local.var;
      } else {
        store(local.var);
      }
    } else if (current instanceof IincInsnNode increment) {
      flush();
      Insn insn = emit(IINC, increment.var);
      insn.target = increment.var;
      insn.constant = increment.incr;
    } else if (op >= POP && op <= SWAP) {
      shuffle(frame);
    } else if (op <= LDC) {
      Long bits = Constants.bitsOf(current);
      push(emit(bits == null ? LDC : Insn.CONSTANT)).constant = bits == null ? 0 : bits;
    } else if (op == I2L) {
      // An int is kept sign-extended, so it already is the long.
      blockStart = out.size();
    } else {
      int[] operands = Arrays.copyOfRange(stack, height - Arity.operands(current), height);
      height -= operands.length;
      Insn constant = operands.length == 2 ? takeConstant(operands[1]) : null;
      if (op >= IFEQ && op <= LOOKUPSWITCH || op == IFNULL || op == IFNONNULL) {
        flush();
      }
      boolean returns = op >= IRETURN && op <= RETURN;
      Insn insn = emit(returns ? RETURN : op == TABLESWITCH ? LOOKUPSWITCH : op, operands);
      insn.immediate = constant != null;
      insn.constant = constant == null ? 0 : constant.constant;
      if (Arity.yields(current)) {
        push(insn);
      }
    }
  }

  /** Takes back the last instruction if it loads a constant for the second operand alone. */
  private @Nullable Insn takeConstant(int operand) {
    Insn last = out.size() > blockStart ? out.get(out.size() - 1) : null;
    boolean fits =
        last != null
            && last.op == Insn.CONSTANT
            && last.target == operand
            && operand == home(height + 1);
    return fits ? out.remove(out.size() - 1) : null;
  }

  private void store(int local) {
    int value = stack[--height];
    for (int i = 0; i < height; i++) {
      if (stack[i] == local) {
        flush();
      }
    }
    Insn last = out.size() > blockStart ? out.get(out.size() - 1) : null;
    if (last != null && value == home(height) && last.target == value) {
      last.target = local;
    } else {
      emit(Insn.MOVE, value).target = local;
    }
    blockStart = out.size();
  }

  private void shuffle(Frame<BasicValue> frame) {
    int[] sizes = new int[height];
    for (int i = 0; i < height; i++) {
      sizes[i] = frame.getStack(i).getSize();
    }
    int[] origins = Shuffle.of(current.getOpcode(), sizes);
    int kept = 0;
    while (kept < Math.min(height, origins.length) && origins[kept] == kept) {
      kept++;
    }
    if (kept < Math.min(height, origins.length)) {
      // Entries change places, so they go through scratch registers.
      for (int i = kept; i < height; i++) {
        emit(Insn.MOVE, stack[i]).target = home(body.maxStack + i - kept);
      }
      for (int i = kept; i < origins.length; i++) {
        stack[i] = home(i);
        emit(Insn.MOVE, home(body.maxStack + origins[i] - kept)).target = home(i);
      }
    } else {
      for (int i = height; i < origins.length; i++) {
        stack[i] = stack[origins[i]];
      }
    }
    height = origins.length;
    blockStart = out.size();
  }

  /** Puts every stack entry in its own register. */
  private void flush() {
    for (int i = 0; i < height; i++) {
      if (stack[i] != home(i)) {
        emit(Insn.MOVE, stack[i]).target = home(i);
        stack[i] = home(i);
      }
    }
  }

  private int home(int entry) {
    return body.maxLocals + entry;
  }

  private Insn emit(int op, int... operands) {
    Insn insn = new Insn(op, operands, current, line);
    out.add(insn);
    return insn;
  }

  private Insn push(Insn insn) {
    insn.target = home(height);
    stack[height++] = insn.target;
    return insn;
  }

  private int at(LabelNode label) {
    return Objects.requireNonNull(positions.get(label));
  }

  private void resolveJumps(int pc) {
    Insn insn = out.get(pc);
    List<LabelNode> labels = insn.op == Insn.MOVE ? List.of() : targets(insn.source);
    if (labels.isEmpty()) {
      return;
    }
    insn.jumps = new int[labels.size() - 1];
    insn.keys = new int[insn.jumps.length];
    for (int i = 0; i < labels.size(); i++) {
      int destination = at(labels.get(i));
      if (destination <= pc && out.get(destination).op == Insn.LOOP) {
        out.get(destination).jump = pc;
      }
      if (i == insn.jumps.length) {
        insn.jump = destination;
      } else {
        insn.jumps[i] = destination;
        insn.keys[i] =
            insn.source instanceof TableSwitchInsnNode table
                ? table.min + i
                : ((LookupSwitchInsnNode) insn.source).keys.get(i);
      }
    }
  }
}
