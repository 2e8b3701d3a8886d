package io.github.junitreliability.concrete.rewrite;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;

/**
 * Lets a run make random ids as long as it reads none. An id is unread while it only moves between
 * the fields, parameters and results of the user's own that are declared as {@code UUID}.
 */
final class IdRewriter extends BasicInterpreter {
  private static final Type ID = Type.getType(UUID.class);
  private static final BasicValue AN_ID = new BasicValue(ID);

  /** Calls that may read any field of an object. */
  private static final Pattern REFLECTIVE =
      Pattern.compile(
          "java/lang/reflect/.*|java/lang/invoke/.*|java/beans/.*|java/io/ObjectOutput.*|.*/(jackson|gson|snakeyaml|xml|json|persistence|springframework|builder|beans)/.*|.*\\.(usingRecursive|usingFieldByField|extracting|hasField|hasNoNull|refEq|isEqualTo(Comparing|Ignoring)).*");

  private final String self;
  private final Set<AbstractInsnNode> reads = new LinkedHashSet<>();

  private IdRewriter(String self) {
    super(Opcodes.ASM9);
    this.self = self;
  }

  static void rewrite(ClassNode type, MethodNode method, boolean users) {
    IdRewriter flow = new IdRewriter(type.name);
    boolean mentionsIds = method.desc.contains(ID.getDescriptor());
    for (AbstractInsnNode each : method.instructions) {
      String mentioned =
          each instanceof MethodInsnNode call
              ? call.owner + call.desc
              : each instanceof FieldInsnNode field
                  ? field.desc
                  : each instanceof TypeInsnNode cast ? cast.desc : "";
      mentionsIds |= mentioned.contains(ID.getInternalName());
      if ((each instanceof MethodInsnNode call
              && users
              && REFLECTIVE.matcher(call.owner + "." + call.name).matches())
          || (each instanceof InvokeDynamicInsnNode site
              && Stream.of(site.bsmArgs).anyMatch(IdRewriter::readsId))) {
        flow.reads.add(each);
      }
    }
    if (mentionsIds) {
      try {
        new Analyzer<>(flow).analyze(type.name, method);
      } catch (AnalyzerException e) {
        flow.reads.add(method.instructions.getFirst());
      }
    }
    flow.reads.forEach(
        read -> method.instructions.insertBefore(read, probe(type, "readingId", "V")));
    for (AbstractInsnNode each : method.instructions.toArray()) {
      if (users
          && each instanceof MethodInsnNode call
          && call.owner.equals(ID.getInternalName())
          && call.name.equals("randomUUID")) {
        method.instructions.insert(each, probe(type, "randomId", ID.getDescriptor()));
        method.instructions.remove(each);
      }
    }
    method.maxStack++;
  }

  private static InsnList probe(ClassNode type, String name, String result) {
    return ProbeCalls.list(
        new LdcInsnNode(Type.getObjectType(type.name)),
        ProbeCalls.call(ProbeCalls.PROBES, name, "(" + ProbeCalls.CLASS + ")" + result));
  }

  /** Whether a record's method, or a lambda, is given an id or hands one on. */
  private static boolean readsId(Object argument) {
    return (argument instanceof Handle handle
            && (handle.getOwner() + handle.getDesc()).contains(ID.getInternalName()))
        || (argument instanceof Type signature
            && signature.getSort() == Type.METHOD
            && signature.getDescriptor().contains(ID.getDescriptor()));
  }

  private boolean isOwn(String owner) {
    String[] parts = self.split("/", -1);
    return parts.length == 1
        ? owner.indexOf('/') < 0
        : owner.startsWith(parts[0] + "/" + (parts.length > 2 ? parts[1] + "/" : ""));
  }

  @Override
  public @Nullable BasicValue newValue(@Nullable Type type) {
    return ID.equals(type) ? AN_ID : super.newValue(type);
  }

  @Override
  public BasicValue merge(BasicValue one, BasicValue other) {
    return one.isReference() && other.isReference() && (AN_ID.equals(one) || AN_ID.equals(other))
        ? AN_ID
        : super.merge(one, other);
  }

  private void use(AbstractInsnNode at, BasicValue value, boolean keepsItsType) {
    if (AN_ID.equals(value) && !keepsItsType) {
      reads.add(at);
    }
  }

  private static boolean storesId(AbstractInsnNode at) {
    return at instanceof FieldInsnNode field && field.desc.equals(ID.getDescriptor());
  }

  @Override
  public @Nullable BasicValue unaryOperation(AbstractInsnNode at, BasicValue value)
      throws AnalyzerException {
    use(at, value, at instanceof JumpInsnNode || storesId(at) || at.getOpcode() == ARETURN);
    return super.unaryOperation(at, value);
  }

  @Override
  public @Nullable BasicValue binaryOperation(
      AbstractInsnNode at, BasicValue first, BasicValue second) throws AnalyzerException {
    use(at, second, at instanceof JumpInsnNode || storesId(at));
    return super.binaryOperation(at, first, second);
  }

  @Override
  public @Nullable BasicValue ternaryOperation(
      AbstractInsnNode at, BasicValue array, BasicValue index, BasicValue value) {
    use(at, value, false);
    return null;
  }

  @Override
  public @Nullable BasicValue naryOperation(AbstractInsnNode at, List<? extends BasicValue> values)
      throws AnalyzerException {
    Type[] parameters =
        at instanceof MethodInsnNode call && isOwn(call.owner)
            ? Type.getArgumentTypes(call.desc)
            : new Type[0];
    int first = values.size() - parameters.length;
    for (int i = 0; i < values.size(); i++) {
      use(at, values.get(i), i >= first && parameters[i - first].equals(ID));
    }
    return super.naryOperation(at, values);
  }

  @Override
  public void returnOperation(AbstractInsnNode at, BasicValue value, BasicValue expected) {
    use(at, value, AN_ID.equals(expected));
  }
}
