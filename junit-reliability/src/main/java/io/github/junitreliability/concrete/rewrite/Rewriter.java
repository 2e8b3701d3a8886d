package io.github.junitreliability.concrete.rewrite;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes calls to probes into a class. Each insertion leaves the operand stack as it was and adds
 * no jump target within the code, so the stack map frames and line numbers stay valid as they are.
 */
public final class Rewriter {
  /** Which probes a class gets. */
  public enum Probing {
    /** A library's, whose static state is its own affair. */
    LIBRARY,
    /** The user's. */
    USER,
    /** The user's, with the line of each instruction that can throw. */
    USER_WITH_LINES
  }

  private static final String INITIALISER = "<clinit>";

  private final ClassNode type = new ClassNode();
  private final Probing probing;
  private final Sites sites;
  private final boolean users;

  /**
   * Methods that would pass the JVM's limit of 64 KB with all their probes, by name and descriptor.
   */
  private final Set<String> large;

  private Rewriter(Probing probing, Sites sites, Set<String> large) {
    this.probing = probing;
    this.sites = sites;
    this.users = probing != Probing.LIBRARY;
    this.large = large;
  }

  /**
   * The class file with its probes.
   *
   * @throws MethodTooLargeException if a method has no room even for those of its calls and loops
   */
  public static byte[] rewrite(byte[] original, Probing probing, Sites sites) {
    Set<String> large = new HashSet<>();
    while (true) {
      try {
        return new Rewriter(probing, sites, large).rewrite(new ClassReader(original));
      } catch (MethodTooLargeException e) {
        if (!large.add(e.getMethodName() + e.getDescriptor())) {
          throw e;
        }
      }
    }
  }

  private byte[] rewrite(ClassReader reader) {
    reader.accept(type, 0);
    // Probes are given their class as a constant, which needs the format of Java 5.
    type.version = (type.version & 0xFFFF) < Opcodes.V1_5 ? Opcodes.V1_5 : type.version;
    if (users) {
      ensureInitialiser();
    }
    for (MethodNode method : type.methods) {
      if (method.instructions.size() > 0) {
        rewrite(method);
      }
    }
    ClassWriter writer = new ClassWriter(reader, 0);
    type.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access,
              String name,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            return new CallRewriter(
                super.visitMethod(access, name, descriptor, signature, exceptions),
                type.name,
                users,
                name.equals(INITIALISER));
          }
        });
    return writer.toByteArray();
  }

  private void rewrite(MethodNode method) {
    if (large.contains(method.name + method.desc)) {
      method.instructions.insert(
          ProbeCalls.list(
              new LdcInsnNode(Type.getObjectType(type.name)),
              ProbeCalls.call(ProbeCalls.STATE, "touchingAll", "(Ljava/lang/Class;)V")));
      return;
    }
    WalkRewriter walks = new WalkRewriter(type, method);
    IdRewriter.rewrite(type, method, users);
    if (users) {
      new AssertionRewriter(type, method, sites).rewrite();
    }
    new StaticFieldRewriter(type, method, sites, users).rewrite();
    if (probing == Probing.USER_WITH_LINES) {
      new LineRewriter(type, method, sites).rewrite();
    }
    if (users) {
      walks.rewrite();
    }
    new ReceiverRewriter(type, method).rewrite();
    LongLoopRewriter.rewrite(method);
  }

  /** A class with static state needs an initialiser, whose probe says that the state exists. */
  private void ensureInitialiser() {
    boolean needed = false;
    for (FieldNode field : type.fields) {
      needed |= (field.access & (Opcodes.ACC_STATIC | Opcodes.ACC_FINAL)) == Opcodes.ACC_STATIC;
    }
    for (MethodNode method : type.methods) {
      needed &= !method.name.equals(INITIALISER);
    }
    if (needed) {
      MethodNode empty = new MethodNode(Opcodes.ACC_STATIC, INITIALISER, "()V", null, null);
      empty.visitInsn(Opcodes.RETURN);
      type.methods.add(empty);
    }
  }
}
