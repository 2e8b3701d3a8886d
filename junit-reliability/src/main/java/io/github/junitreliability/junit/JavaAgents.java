package io.github.junitreliability.junit;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The Java agents of this JVM that may change what the user's classes do. */
final class JavaAgents {
  /** Those that only measure, debug or mock, by a part of their jar's name. */
  private static final List<String> HARMLESS =
      List.of(
          "jacoco",
          "mockito",
          "byte-buddy-agent",
          "idea_rt",
          "debugger-agent",
          "captureAgent",
          "intellij-coverage",
          "kover",
          "javaagent-shaded",
          "kotlinx-coroutines");

  private static final String OPTION = "-javaagent:";

  /** The names of their jars. */
  static final List<String> ACTIVE = find();

  private JavaAgents() {}

  private static List<String> find() {
    List<String> active = new ArrayList<>();
    for (String argument : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (argument.startsWith(OPTION)) {
        String jar =
            argument.substring(OPTION.length()).split("=", 2)[0].replaceAll(".*[/\\\\]", "");
        if (HARMLESS.stream().noneMatch(jar::contains)
            && (!jar.startsWith("aspectjweaver") || hasAspects())) {
          active.add(jar);
        }
      }
    }
    return List.copyOf(active);
  }

  /** Whether AspectJ has anything to weave but Allure's steps and attachments. */
  private static boolean hasAspects() {
    return System.getProperty("org.aspectj.weaver.loadtime.configuration") != null
        || Stream.of("META-INF/aop.xml", "META-INF/aop-ajc.xml")
            .flatMap(JavaAgents.class.getClassLoader()::resources)
            .anyMatch(file -> !file.getPath().matches(".*/allure-[^/]*\\.jar!.*"));
  }
}
