package io.github.junitreliability.spf;

import io.github.junitreliability.input.syntax.ConfigurationException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The locations of jpf-core and jpf-symbc, read from JPF's {@code site.properties}. */
record Installation(Path site, Path core, Path symbc) {
  private static final String KEY = SpfSettings.PREFIX + "site";
  private static final String GUIDE = "https://github.com/SymbolicPathFinder/jpf-symbc";
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^}]+)}");
  private static final int MOST_EXPANSIONS = 32;

  static Installation of(SpfSettings settings) throws IOException {
    Path site = settings.site();
    if (site == null || !Files.isRegularFile(site)) {
      throw new ConfigurationException(
          KEY,
          (site == null ? "is not set" : "there is no file " + site)
              + ". Install Symbolic PathFinder ("
              + GUIDE
              + ") and name its site.properties, or use the built-in engine.");
    }
    Properties properties = new Properties();
    try (InputStream in = Files.newInputStream(site)) {
      properties.load(in);
    }
    properties.putIfAbsent("config_path", String.valueOf(site.getParent()));
    return new Installation(
        site,
        project(site, properties, "jpf-core", "jpf.jar"),
        project(site, properties, "jpf-symbc", "jpf-symbc.jar"));
  }

  private static Path project(Path site, Properties properties, String name, String jar) {
    String folder = properties.getProperty(name);
    if (folder == null) {
      throw new ConfigurationException(KEY, site + " has no line " + name + " = <folder>.");
    }
    for (int i = 0; i < MOST_EXPANSIONS; i++) {
      Matcher reference = REFERENCE.matcher(folder);
      if (reference.find()) {
        String key = reference.group(1);
        String value = properties.getProperty(key, System.getProperty(key, ""));
        folder = reference.replaceFirst(Matcher.quoteReplacement(value));
      }
    }
    Path project = site.resolveSibling(folder.strip());
    Path built = project.resolve("build").resolve(jar);
    if (!Files.isRegularFile(built)) {
      throw new ConfigurationException(
          KEY, "there is no " + built + ". Build " + name + ", as " + GUIDE + " describes.");
    }
    return project;
  }

  Path libraries() {
    return symbc.resolve("lib");
  }

  /** What the child JVM needs to run JPF, SPF and the solvers. */
  String classPath() {
    return String.join(
        File.pathSeparator,
        core.resolve("build/jpf.jar").toString(),
        symbc.resolve("build/jpf-symbc.jar").toString(),
        symbc.resolve("build/jpf-symbc-annotations.jar").toString(),
        libraries() + File.separator + "*");
  }

  /** Z3's bit vectors if its native library is there, as only they have Java's arithmetic. */
  String solver() {
    return Files.exists(libraries().resolve(System.mapLibraryName("z3java")))
            || Files.exists(libraries().resolve("lib" + System.mapLibraryName("z3java")))
        ? "z3bitvector"
        : "choco";
  }
}
