package io.github.junitreliability.vm.guest;

import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Models what the JDK knows of its environment, its file names and its charsets. */
public final class Surroundings {
  /** Made once for all paths. */
  private static final class Environment {
    static final Map<String, String> VARIABLES = read();

    private static Map<String, String> read() {
      String[] pairs = Host.environment();
      Map<String, String> variables = new HashMap<>();
      for (int i = 0; i < pairs.length; i += 2) {
        variables.put(pairs[i], pairs[i + 1]);
      }
      return Map.copyOf(variables);
    }
  }

  private Surroundings() {}

  static Map<String, String> getenv() {
    return Environment.VARIABLES;
  }

  static File toFile(Path path) {
    return new File(path.toString());
  }

  static Path toPath(File file) {
    return Path.of(Vm.<String>get(file, "path"));
  }

  static @Nullable Charset lookupExtendedCharset(String name) {
    Host.requireNoCharset(name);
    return null;
  }

  static @Nullable Charset lookupViaProviders(String name) {
    return lookupExtendedCharset(name);
  }
}
