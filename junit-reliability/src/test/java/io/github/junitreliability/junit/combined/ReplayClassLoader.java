package io.github.junitreliability.junit.combined;

import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.junit.Execution;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Loads a class of samples as if a user had pasted a replay string into one's annotation. */
final class ReplayClassLoader extends ClassLoader {
  private final Method sample;
  private final String replay;

  private ReplayClassLoader(Method sample, String replay) {
    super(sample.getDeclaringClass().getClassLoader());
    this.sample = sample;
    this.replay = replay;
  }

  static Execution run(Method sample, String replay) throws ClassNotFoundException {
    Class<?> edited =
        new ReplayClassLoader(sample, replay).loadClass(sample.getDeclaringClass().getName());
    return Execution.of(edited, sample.getName());
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    // A package-private superclass must have the same loader.
    if (!name.startsWith(sample.getDeclaringClass().getName())
        && !name.startsWith(ListFixture.class.getName())) {
      return super.loadClass(name, resolve);
    }
    Class<?> known = findLoadedClass(name);
    return known != null ? known : findClass(name);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    ClassNode type = new ClassNode();
    try (InputStream original = getResourceAsStream(name.replace('.', '/') + ".class")) {
      new ClassReader(original).accept(type, 0);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
    type.methods.stream()
        .filter(method -> method.name.equals(sample.getName()))
        .forEach(this::paste);
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    byte[] bytes = writer.toByteArray();
    return defineClass(
        name, bytes, 0, bytes.length, sample.getDeclaringClass().getProtectionDomain());
  }

  private void paste(MethodNode method) {
    for (AnnotationNode annotation : method.visibleAnnotations) {
      if (annotation.desc.equals(Type.getDescriptor(ReliabilityTest.class))) {
        annotation.visit("replay", replay);
      }
    }
  }
}
