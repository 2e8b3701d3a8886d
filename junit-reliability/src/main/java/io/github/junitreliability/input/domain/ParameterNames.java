package io.github.junitreliability.input.domain;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.Domain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The names by which profiles and reports know a test's parameters. */
public final class ParameterNames {
  private static final ClassValue<Optional<byte[]>> CLASS_FILES =
      new ClassValue<>() {
        @Override
        protected Optional<byte[]> computeValue(Class<?> type) {
          try (InputStream bytes =
              type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
            return bytes == null ? Optional.empty() : Optional.of(bytes.readAllBytes());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      };

  private ParameterNames() {}

  /** From {@code @Domain}, the parameter table or the local variable table; else {@code arg0}. */
  public static List<String> of(Method test) {
    java.lang.reflect.Parameter[] parameters = test.getParameters();
    boolean named = parameters.length == 0 || parameters[0].isNamePresent();
    Map<Integer, String> locals = named ? Map.of() : localVariables(test);
    List<String> names = new ArrayList<>();
    int slot = Modifier.isStatic(test.getModifiers()) ? 0 : 1;
    for (java.lang.reflect.Parameter parameter : parameters) {
      Optional<Domain> domain = AnnotationSupport.findAnnotation(parameter, Domain.class);
      String name =
          domain.isPresent() && !domain.get().name().isEmpty()
              ? identifier(domain.get().name())
              : locals.getOrDefault(slot, parameter.getName());
      if (names.contains(name)) {
        throw new ConfigurationException("two parameters are named " + name + ". Rename one.");
      }
      names.add(name);
      slot += Type.getType(parameter.getType()).getSize();
    }
    return names;
  }

  public static String identifier(String name) {
    Cursor in = Cursor.over(name, "");
    if (!in.seesName() || !in.name().equals(name)) {
      throw new ConfigurationException(
          "the name " + quote(name) + " cannot be used in conditions. Choose a Java identifier.");
    }
    return name;
  }

  private static Map<Integer, String> localVariables(Method test) {
    Map<Integer, String> names = new HashMap<>();
    String descriptor = Type.getMethodDescriptor(test);
    MethodVisitor collector =
        new MethodVisitor(Opcodes.ASM9) {
          @Override
          public void visitLocalVariable(
              String name, String type, String signature, Label start, Label end, int slot) {
            names.putIfAbsent(slot, name);
          }
        };
    ClassVisitor finder =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String type, String signature, String[] exceptions) {
            return name.equals(test.getName()) && type.equals(descriptor) ? collector : null;
          }
        };
    Class<?> owner = test.getDeclaringClass();
    CLASS_FILES
        .get(owner)
        .ifPresent(file -> new ClassReader(file).accept(finder, ClassReader.SKIP_FRAMES));
    return names;
  }

  /**
   * The parameter that a name refers to, allowing for Symbolic PathFinder's {@code x_1_SYMINT} for
   * {@code x}.
   */
  public static String resolve(String name, Collection<String> names) {
    return names.contains(name) || !name.contains("_SYM")
        ? name
        : name.replaceFirst("_\\d+_SYM(INT|REAL)$", "");
  }

  public static ConfigurationException unknown(String name, Collection<String> names) {
    String fix =
        names.contains("arg0")
            ? "Compile with -g or -parameters, or give each @Domain a name."
            : "The test's parameters are: " + String.join(", ", names) + ".";
    return new ConfigurationException("there is no input " + quote(name) + ". " + fix);
  }
}
