package io.github.junitreliability.concrete.sandbox;

import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The user's methods that some others may lead to, by their class files. A call through an
 * interface is followed only into the classes that this code itself instantiates.
 */
public final class ReachableCode {
  private final ClassPath classPath;
  private final String home;
  private final Map<String, Optional<ClassNode>> classes = new HashMap<>();
  private final Set<MethodNode> seen = new HashSet<>();
  private final Deque<MethodNode> open = new ArrayDeque<>();
  private final Set<String> calls = new HashSet<>();
  private final Set<String> staticFields = new TreeSet<>();

  /** Nothing yet, among the classes that a test class can see. */
  public ReachableCode(Class<?> testClass) {
    classPath = ClassPath.of(testClass.getClassLoader());
    home = ClassPath.homeOf(testClass);
  }

  /** Whether a class, by its binary name, is the user's own. */
  public boolean isUsers(String className) {
    return classPath.ownerOf(className, home) == ClassPath.Owner.USER;
  }

  /** Adds whatever may be done with an instance of a class. */
  public ReachableCode addInstanceOf(String className) {
    instantiate(className.replace('.', '/'));
    return complete();
  }

  public ReachableCode add(Method method) {
    call(
        Type.getInternalName(method.getDeclaringClass()),
        method.getName(),
        Type.getMethodDescriptor(method));
    return complete();
  }

  /**
   * The user's static fields that this code uses and that can change, each as {@code class.name}.
   */
  public Set<String> staticFields() {
    return staticFields;
  }

  /**
   * Whether it calls a method, given by its owner's internal name and its own, that passes a test.
   */
  public boolean calls(BiPredicate<String, String> test) {
    return calls.stream()
        .anyMatch(
            call ->
                test.test(
                    call.substring(0, call.indexOf('.')), call.substring(call.indexOf('.') + 1)));
  }

  private ReachableCode complete() {
    while (!open.isEmpty()) {
      MethodNode method = open.remove();
      for (AbstractInsnNode each : method.instructions) {
        if (each instanceof MethodInsnNode call) {
          call(call.owner, call.name, call.desc);
        } else if (each instanceof InvokeDynamicInsnNode site) {
          for (Object argument : site.bsmArgs) {
            if (argument instanceof Handle target) {
              call(target.getOwner(), target.getName(), target.getDesc());
            }
          }
        } else if (each instanceof FieldInsnNode field && field.getOpcode() <= Opcodes.PUTSTATIC) {
          use(field);
        }
      }
    }
    return this;
  }

  private void call(String owner, String name, String descriptor) {
    calls.add(owner + "." + name);
    if (name.equals("<init>")) {
      instantiate(owner);
    }
    for (ClassNode type : withSuperclasses(owner)) {
      type.methods.stream()
          .filter(it -> it.name.equals(name) && it.desc.equals(descriptor))
          .forEach(this::reach);
    }
  }

  private void instantiate(String owner) {
    for (ClassNode type : withSuperclasses(owner)) {
      type.methods.stream()
          .filter(it -> (it.access & Opcodes.ACC_STATIC) == 0)
          .forEach(this::reach);
    }
  }

  private void use(FieldInsnNode use) {
    for (ClassNode type : withSuperclasses(use.owner)) {
      for (FieldNode field : type.fields) {
        boolean fixed =
            (field.access & Opcodes.ACC_FINAL) != 0
                && ((field.access & (Opcodes.ACC_ENUM | Opcodes.ACC_SYNTHETIC)) != 0
                    || field.desc.matches(".|Ljava/lang/String;|.*/Log(ger)?;"));
        if (field.name.equals(use.name) && !fixed) {
          staticFields.add(type.name.replace('/', '.') + "." + field.name);
        }
      }
    }
  }

  private void reach(MethodNode method) {
    if (seen.add(method)) {
      open.add(method);
    }
  }

  /** As far up as they are the user's. */
  private List<ClassNode> withSuperclasses(String name) {
    List<ClassNode> types = new ArrayList<>();
    for (ClassNode type = read(name); type != null; type = read(type.superName)) {
      types.add(type);
    }
    return types;
  }

  private @Nullable ClassNode read(String internalName) {
    return classes
        .computeIfAbsent(
            internalName,
            unused -> {
              String name = internalName.replace('/', '.');
              try {
                if (name.startsWith("[") || !isUsers(name)) {
                  return Optional.empty();
                }
                ClassNode type = new ClassNode();
                new ClassReader(classPath.originalOf(name))
                    .accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
                return Optional.of(type);
              } catch (IOException | IllegalArgumentException unreadable) {
                return Optional.empty();
              }
            })
        .orElse(null);
  }
}
