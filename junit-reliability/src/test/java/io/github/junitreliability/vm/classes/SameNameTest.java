package io.github.junitreliability.vm.classes;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.explore.Compiled;
import io.github.junitreliability.explore.Differential;
import io.github.junitreliability.explore.Explored;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;

/** Classes, packages and fields that share a name and are not the same. */
class SameNameTest {
  private static final String TEST = "void test(@Domain(min = 0, max = 3) int x) ";

  @Test
  void aClassRunsItsOwnCodeThoughTheParentLoaderHasOneOfItsName() throws Exception {
    Class<?> parents = Compiled.of(TEST + "{ assert x < 1; }");
    Class<?> own = Compiled.of(TEST + "{ assert x < 3; }");
    try (URLClassLoader loader = new ChildFirst(own, parents.getClassLoader(), "Generated")) {
      assertThat(masses(loader.loadClass("Generated"))).isEqualTo("3/4 1/4 0");
    }
  }

  @Test
  void aPackagePrivateMethodIsNotOverriddenFromAnotherLoader() throws Exception {
    Class<?> compiled =
        Compiled.of(
            """
              public static class Base {
                int limit() { return 3; }
                public int ask() { return limit(); }
              }
              public static class Derived extends Base {
                int limit() { return 1; }
                %s { assert x < ask(); }
              }
              """
                .formatted(TEST));
    // Without the link to its outer class, which would be in another run-time package.
    ClassWriter writer = new ClassWriter(0);
    Path file = fileOf(compiled, "Generated$Derived");
    ClassNode node = new ClassNode();
    new ClassReader(Files.readAllBytes(file)).accept(node, 0);
    node.innerClasses.clear();
    node.nestHostClass = null;
    node.accept(writer);
    Files.write(file, writer.toByteArray());
    try (URLClassLoader loader =
        new ChildFirst(compiled, compiled.getClassLoader(), "Generated$Derived")) {
      assertThat(masses(loader.loadClass("Generated$Derived"))).isEqualTo("3/4 1/4 0");
    }
  }

  @Test
  void fieldsOfOneNameAndDifferentTypesAreTwo() throws Exception {
    Class<?> compiled =
        Compiled.of("int a = 3; long b = 1; " + TEST + "{ assert x < a && b == 1; }");
    // As an obfuscator overloads names.
    Path file = fileOf(compiled, "Generated");
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(Files.readAllBytes(file))
        .accept(new ClassRemapper(writer, new SimpleRemapper(Opcodes.ASM9, "Generated.b", "a")), 0);
    Files.write(file, writer.toByteArray());
    try (URLClassLoader loader =
        new ChildFirst(compiled, getClass().getClassLoader(), "Generated")) {
      assertThat(masses(loader.loadClass("Generated"))).isEqualTo("3/4 1/4 0");
    }
  }

  private static String masses(Class<?> fixture) throws ReflectiveOperationException {
    return Differential.check(Explored.method(fixture, "test")).masses();
  }

  private static URL folderOf(Class<?> compiled) {
    return compiled.getProtectionDomain().getCodeSource().getLocation();
  }

  private static Path fileOf(Class<?> compiled, String name) throws URISyntaxException {
    return Path.of(folderOf(compiled).toURI()).resolve(name + ".class");
  }

  /** Defines one class itself, and asks its parent first for all else, resources included. */
  private static final class ChildFirst extends URLClassLoader {
    private final String own;

    ChildFirst(Class<?> compiled, ClassLoader parent, String own) {
      super(new URL[] {folderOf(compiled)}, parent);
      this.own = own;
      setDefaultAssertionStatus(true);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      return name.equals(own) && findLoadedClass(name) == null
          ? findClass(name)
          : super.loadClass(name, resolve);
    }
  }
}
