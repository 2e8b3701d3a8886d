package io.github.junitreliability.junit;

import io.github.junitreliability.concrete.sandbox.ReachableCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * What the user's listeners of the launcher do before any test, where no run of ours repeats it.
 */
final class LauncherListeners {
  private static final List<String> SERVICES =
      List.of(
          "LauncherSessionListener",
          "LauncherInterceptor",
          "LauncherDiscoveryListener",
          "TestExecutionListener");

  private static final Map<ClassLoader, List<String>> LISTENERS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private LauncherListeners() {}

  /** The user's static fields that such a listener uses, each as {@code class.name}. */
  static Set<String> presetFields(Class<?> testClass) {
    List<String> listeners =
        LISTENERS.computeIfAbsent(testClass.getClassLoader(), LauncherListeners::registeredIn);
    if (listeners.isEmpty()) {
      return Set.of();
    }
    ReachableCode code = new ReachableCode(testClass);
    listeners.forEach(code::addInstanceOf);
    return Set.copyOf(code.staticFields());
  }

  /** The files are read as text, since the launcher may not be on the class path. */
  private static List<String> registeredIn(ClassLoader loader) {
    List<String> names = new ArrayList<>();
    for (String service : SERVICES) {
      for (URL file :
          loader.resources("META-INF/services/org.junit.platform.launcher." + service).toList()) {
        try (InputStream in = file.openStream()) {
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .map(line -> line.split("#", 2)[0].strip())
              .filter(name -> !name.isEmpty() && !name.startsWith("org.junit."))
              .forEach(names::add);
        } catch (IOException e) {
          throw new UncheckedIOException("Cannot read " + file, e);
        }
      }
    }
    return names;
  }
}
