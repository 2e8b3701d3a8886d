package io.github.junitreliability.spf;

import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.term.Var;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs SPF on a test in a child JVM, in a temporary folder. */
final class Launcher {
  private static final List<String> SOURCES =
      List.of("PathListener.java", "Values.java", "BlindSpots.java");

  /** The listener's class files by name, for each JDK and installation. */
  private static final Map<List<Object>, Map<String, byte[]>> LISTENERS = new ConcurrentHashMap<>();

  /**
   * The output of one run of SPF.
   *
   * @param text a path file; empty if there was no time to start one
   * @param timeOut what to tell the user, if the run was stopped
   */
  record Paths(String text, @Nullable String timeOut) {}

  private final SpfSettings settings;
  private final Installation spf;
  private final Path folder;
  private final long deadline;

  private Launcher(SpfSettings settings, Installation spf, Path folder, long deadline) {
    this.settings = settings;
    this.spf = spf;
    this.folder = folder;
    this.deadline = deadline;
  }

  static Paths run(SpfSettings settings, Subject subject, int depth, long deadline)
      throws IOException {
    Installation spf = Installation.of(settings);
    Path folder = Files.createTempDirectory("reliability-spf");
    try {
      return new Launcher(settings, spf, folder, deadline).explore(subject, depth);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private Paths explore(Subject subject, int depth) throws IOException {
    Path classes = Files.createDirectory(folder.resolve("classes"));
    if (!installListener(classes)) {
      return new Paths("", "the time ran out while the listener for SPF was compiled");
    }
    // In a folder apart from the listener, or JPF would load the driver into the host JVM too.
    Path driver = Files.createDirectory(folder.resolve("driver"));
    Files.write(driver.resolve(SpfDriver.NAME + ".class"), SpfDriver.of(subject));
    Path configuration = folder.resolve("test.jpf");
    try (OutputStream out = Files.newOutputStream(configuration)) {
      configuration(subject, driver).store(out, null);
    }
    Path paths = Files.createFile(folder.resolve("test.paths"));
    ChildProcess run =
        start(
            "java",
            List.of(
                "-Xss256m",
                "-Djava.library.path=" + spf.libraries(),
                "-cp",
                classes + File.pathSeparator + spf.classPath(),
                "PathListener",
                paths.toString(),
                Integer.toString(depth),
                configuration.toString(),
                spf.site().toString()));
    if (!run.timedOut() && run.exitCode() != 0) {
      throw crash("SPF stopped with exit code " + run.exitCode(), run);
    }
    String text = PathFile.load(paths);
    // A truncated line lacks conditions, and so would cover more inputs than its path.
    return new Paths(
        text.substring(0, text.lastIndexOf('\n') + 1),
        run.timedOut() ? "SPF did not finish in time. Its output:\n" + run.output() : null);
  }

  private boolean installListener(Path classes) throws IOException {
    List<Object> key = List.of(settings.javaHome(), spf);
    Map<String, byte[]> compiled = LISTENERS.get(key);
    if (compiled != null) {
      for (Map.Entry<String, byte[]> file : compiled.entrySet()) {
        Files.write(classes.resolve(file.getKey()), file.getValue());
      }
      return true;
    }
    for (String source : SOURCES) {
      try (InputStream in = Objects.requireNonNull(Launcher.class.getResourceAsStream(source))) {
        Files.copy(in, folder.resolve(source));
      }
    }
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-d", classes.toString(), "-cp", spf.classPath()));
    arguments.addAll(SOURCES);
    ChildProcess compiler = start("javac", arguments);
    if (compiler.timedOut()) {
      return false;
    }
    if (compiler.exitCode() != 0) {
      throw crash("The listener does not compile against the SPF of " + spf.site(), compiler);
    }
    compiled = new HashMap<>();
    try (Stream<Path> files = Files.list(classes)) {
      for (Path file : files.toList()) {
        compiled.put(file.getFileName().toString(), Files.readAllBytes(file));
      }
    }
    LISTENERS.put(key, compiled);
    return true;
  }

  private ChildProcess start(String tool, List<String> arguments) throws IOException {
    Path program = settings.javaHome().resolve("bin").resolve(tool);
    if (!Files.exists(program) && !Files.exists(program.resolveSibling(tool + ".exe"))) {
      throw new ConfigurationException(
          SpfSettings.PREFIX + "javaHome", "there is no " + program + ". Name a JDK's folder.");
    }
    ProcessBuilder command = new ProcessBuilder(program.toString()).directory(folder.toFile());
    command.command().addAll(arguments);
    // The solvers' JNI libraries look for their own libraries on the system's search path.
    String libraries = spf.libraries() + File.pathSeparator + spf.libraries().resolve("64bit");
    for (String variable : List.of("LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "PATH")) {
      command
          .environment()
          .merge(variable, libraries, (old, more) -> old + File.pathSeparator + more);
    }
    return ChildProcess.run(command, folder.resolve("output"), deadline);
  }

  private Properties configuration(Subject subject, Path driver) {
    Properties jpf = new Properties();
    jpf.setProperty("target", SpfDriver.NAME);
    jpf.setProperty("classpath", driver + ";" + String.join(";", classPath(subject)));
    jpf.setProperty("symbolic.dp", spf.solver());
    boolean wide = subject.inputs().variables().stream().anyMatch(Launcher::isWide);
    jpf.setProperty("symbolic.bvlength", wide ? "64" : "32");
    // Otherwise a loop that has stopped forking would never reach the depth limit.
    jpf.setProperty("symbolic.optimizechoices", "false");
    jpf.setProperty("vm.storage.class", "nil");
    jpf.setProperty("vm.enable_assertions", "*");
    jpf.setProperty("report.console.finished", "result");
    for (String option : settings.options()) {
      String[] parts = option.split("=", 2);
      jpf.setProperty(parts[0], parts[1]);
    }
    return jpf;
  }

  private static boolean isWide(Var input) {
    return !input.term().within(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  private static Set<String> classPath(Subject subject) {
    Set<String> entries = new LinkedHashSet<>();
    ClassLoader loader = subject.classes().get(0).getClassLoader();
    for (; loader != null; loader = loader.getParent()) {
      for (URL url : loader instanceof URLClassLoader urls ? urls.getURLs() : new URL[0]) {
        try {
          entries.add(new File(url.toURI()).getPath());
        } catch (URISyntaxException | IllegalArgumentException e) {
          throw new ConfigurationException("SPF cannot read classes from " + url + ".");
        }
      }
    }
    for (String property : List.of("java.class.path", "jdk.module.path")) {
      Stream.of(System.getProperty(property, "").split(File.pathSeparator))
          .filter(entry -> !entry.isEmpty())
          .forEach(entry -> entries.add(new File(entry).getAbsolutePath()));
    }
    return entries;
  }

  private static IllegalStateException crash(String what, ChildProcess run) {
    return new IllegalStateException(
        what
            + ". Try other "
            + SpfSettings.PREFIX
            + "options, or the built-in engine. The output:\n"
            + run.output());
  }
}
