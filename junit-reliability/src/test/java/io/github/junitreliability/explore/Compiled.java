package io.github.junitreliability.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Domain;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Compiles generated methods into a folder, where the engine takes them for a user's own. */
public final class Compiled {
  private Compiled() {}

  /** The class {@code Generated}, with the given members and assertions on. */
  public static Class<?> of(String members) throws IOException, ClassNotFoundException {
    Path folder =
        Files.createTempDirectory(Files.createDirectories(Path.of("target", "generated")), "");
    Path source = folder.resolve("Generated.java");
    Files.writeString(
        source,
        "import io.github.junitreliability.*;\npublic class Generated {\n" + members + "}\n");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String library =
        Path.of(
                java.net.URI.create(
                    Domain.class.getProtectionDomain().getCodeSource().getLocation().toString()))
            .toString();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-g", "-proc:none", "-cp", library, source.toString());
    assertThat(status).as("%s", errors).isZero();
    ClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, Compiled.class.getClassLoader());
    loader.setDefaultAssertionStatus(true);
    return loader.loadClass("Generated");
  }
}
