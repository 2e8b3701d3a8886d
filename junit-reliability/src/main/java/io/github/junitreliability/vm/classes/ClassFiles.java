package io.github.junitreliability.vm.classes;

import io.github.junitreliability.vm.grey.Unmodelled;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** Finds the class file from which the real JVM defined a class. */
final class ClassFiles {
  private ClassFiles() {}

  static ClassReader read(VmClass type) {
    try (InputStream in = open(type)) {
      if (in == null) {
        throw new Unmodelled("uses " + type + ", which has no class file");
      }
      return new ClassReader(in.readAllBytes());
    } catch (IOException | IllegalArgumentException e) {
      throw new Unmodelled("uses " + type + ", whose class file cannot be read (" + e + ")");
    }
  }

  /**
   * A custom loader may define a class itself and still ask its parent first for resources. The
   * parent's file of that name is another class, so the code source decides among several.
   */
  private static @Nullable InputStream open(VmClass type) throws IOException {
    String file = type.name.concat(".class");
    ClassLoader loader = type.host.getClassLoader();
    if (loader != null
        && loader != ClassLoader.getSystemClassLoader()
        && !type.host.getModule().isNamed()) {
      String location = VmClass.location(type.host);
      Set<String> others = new HashSet<>();
      for (URL each : Collections.list(loader.getResources(file))) {
        String url = each.toString();
        if (url.equals(location.concat(file)) || url.startsWith("jar:" + location + "!/")) {
          return each.openStream();
        }
        others.add(url);
      }
      if (others.size() > 1) {
        throw new Unmodelled("uses " + type + ", which may come from any of several class files");
      }
    }
    return type.host.getResourceAsStream("/".concat(file));
  }
}
