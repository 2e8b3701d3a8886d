package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.Usage;
import io.github.junitreliability.concrete.rewrite.Rewriter;
import io.github.junitreliability.concrete.rewrite.Sites;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Sorts the classes of a loader by whose they are, and keeps their rewritten bytes. */
final class ClassPath {
  /** Whose a class is. */
  enum Owner {
    /** Copied with probes, and again whenever a run leaves state behind. */
    USER,
    /** Copied with probes, once. */
    LIBRARY,
    /** The JDK, JUnit, this library and the frameworks: used as they are. */
    SHARED
  }

  /**
   * Frameworks that must exist once in a JVM, or whose use of the clock, randomness and threads is
   * their own business.
   */
  private static final List<String> FRAMEWORKS =
      List.of(
          """
          org.junit. junit. org.opentest4j. org.apiguardian. org.jspecify. org.assertj. \
          org.hamcrest. org.mockito. org.easymock. io.mockk. net.bytebuddy. org.objenesis. \
          io.qameta.allure. org.aspectj. org.jacoco. com.intellij.rt. org.pitest. org.slf4j. \
          ch.qos.logback. org.apache.logging. org.apache.log4j. org.apache.commons.logging. \
          kotlin. groovy. org.codehaus.groovy. com.fasterxml.jackson. tools.jackson. javax. \
          jakarta. org.h2. org.hsqldb. org.sqlite. org.apache.derby. org.postgresql. com.mysql. \
          org.mariadb. com.zaxxer.hikari. org.springframework. org.hibernate."""
              .split(" "));

  private static final List<String> REPOSITORIES =
      List.of("/.m2/", "/repository/", "/modules-2/", "/.gradle/", "/.ivy2/", "/coursier/");

  private static final String OWN_PACKAGE = Usage.class.getPackageName() + ".";

  private static @Nullable ClassPath latest;

  private final ClassLoader loader;
  private final @Nullable String ownRoot;
  private final Map<String, Optional<Entry>> entries = new ConcurrentHashMap<>();
  private final Map<String, byte[]> rewritten = new ConcurrentHashMap<>();
  private final Map<Integer, LibraryLoader> libraries = new ConcurrentHashMap<>();
  private final Sites sites = new Sites();

  /** A class file, and the folder or jar that holds it. */
  private record Entry(URL file, String root, boolean inJar) {}

  private ClassPath(ClassLoader loader) {
    this.loader = loader;
    this.ownRoot = find(Probes.class.getName()).map(Entry::root).orElse(null);
  }

  /** One is kept, since the tests of a JVM nearly always share a loader. */
  static synchronized ClassPath of(ClassLoader loader) {
    if (latest == null || latest.loader != loader) {
      latest = new ClassPath(loader);
    }
    return latest;
  }

  ClassLoader loader() {
    return loader;
  }

  /** Each lane has its own, so that runs in parallel share no static state of a library. */
  LibraryLoader libraries(int lane) {
    return libraries.computeIfAbsent(lane, unused -> new LibraryLoader(this));
  }

  void forget(LibraryLoader changed) {
    libraries.values().remove(changed);
  }

  /** The top packages of a test class, such as {@code com.acme.}. */
  static String homeOf(Class<?> testClass) {
    String name = testClass.getName();
    int second = name.indexOf('.', name.indexOf('.') + 1);
    return second < 0 ? name : name.substring(0, second + 1);
  }

  /** The class file as it is. */
  byte[] originalOf(String name) throws IOException {
    try (InputStream in = existing(name).file().openStream()) {
      return in.readAllBytes();
    }
  }

  Sites sites() {
    return sites;
  }

  /**
   * Folders are the user's. So are jars, unless they are released versions from a build tool's
   * repository whose classes lie outside the test's own top packages.
   *
   * @param home the test's top packages, such as {@code com.acme.}
   */
  Owner ownerOf(String name, @Nullable String home) {
    Entry entry = name.startsWith("java.") ? null : entry(name);
    if (entry == null || (entry.root().equals(ownRoot) && name.startsWith(OWN_PACKAGE))) {
      return Owner.SHARED;
    }
    if (!entry.inJar()) {
      return Owner.USER;
    }
    for (String framework : FRAMEWORKS) {
      if (name.startsWith(framework)) {
        return Owner.SHARED;
      }
    }
    if (!entry.root().contains("-SNAPSHOT") && (home == null || !name.startsWith(home))) {
      for (String repository : REPOSITORIES) {
        if (entry.root().contains(repository)) {
          return Owner.LIBRARY;
        }
      }
    }
    return Owner.USER;
  }

  /** Whether the class lies in a jar. */
  boolean isPackaged(String name) {
    Entry entry = entry(name);
    return entry != null && entry.inJar();
  }

  /** The class file with its probes. */
  byte[] bytesOf(String name, Rewriter.Probing probing) {
    return rewritten.computeIfAbsent(
        probing + " " + name,
        key -> {
          try {
            return Rewriter.rewrite(originalOf(name), probing, sites);
          } catch (IOException | RuntimeException e) {
            throw new LinkageError("Cannot write probes into " + name, e);
          }
        });
  }

  /** A copy keeps its location, which frameworks use to find what lies beside a class. */
  ProtectionDomain domainOf(String name) {
    URL location;
    try {
      location = URI.create(existing(name).root()).toURL();
    } catch (IOException | IllegalArgumentException e) {
      location = null;
    }
    return new ProtectionDomain(new CodeSource(location, (CodeSigner[]) null), null);
  }

  private Entry existing(String name) {
    Entry entry = entry(name);
    if (entry == null) {
      throw new NoClassDefFoundError(name);
    }
    return entry;
  }

  private @Nullable Entry entry(String name) {
    Optional<Entry> entry = entries.get(name);
    if (entry == null) {
      entry = find(name);
      entries.put(name, entry);
    }
    return entry.orElse(null);
  }

  private Optional<Entry> find(String name) {
    URL file = loader.getResource(name.replace('.', '/') + ".class");
    if (file == null || file.getProtocol().equals("jrt")) {
      return Optional.empty();
    }
    String url = file.toString();
    if (url.startsWith("jar:") && url.contains("!/")) {
      return Optional.of(new Entry(file, url.substring(4, url.lastIndexOf("!/")), true));
    }
    // The URL may be escaped, so its tail is measured in folders and not in characters.
    int end = url.lastIndexOf('/');
    for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
      end = url.lastIndexOf('/', end - 1);
    }
    return Optional.of(new Entry(file, url.substring(0, end + 1), false));
  }
}
