package io.github.junitreliability.vm.exec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.path.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Code that is compiled against one version of a dependency, and runs with a jar of another. */
class LinkageTest {
  @TempDir Path folder;

  private static void tool(String name, String... arguments) {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(log, true, StandardCharsets.UTF_8);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(out, out, arguments))
        .as("%s", log)
        .isZero();
  }

  private String source(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name + ".java"), text).toString();
  }

  private String dependency(String members) throws IOException {
    return source("D", "package dep; public class D { " + members + " }");
  }

  private Method build(String before, String after, String statements) throws Exception {
    String app = folder.resolve("app").toString();
    tool(
        "javac",
        "-proc:none",
        "-d",
        app,
        dependency(before),
        source(
            "App",
            "import dep.D; public class App { public void test(boolean x) { "
                + statements
                + " } }"));
    Files.move(Path.of(app, "dep"), folder.resolve("old"));
    String now = folder.resolve("new").toString();
    tool("javac", "-proc:none", "-d", now, dependency(after));
    Path jar =
        Files.createTempFile(
            Files.createDirectories(Path.of("target", "generated")), "dependency", ".jar");
    tool("jar", "cf", jar.toString(), "-C", now, "dep");
    URL[] path = {Path.of(app).toUri().toURL(), jar.toUri().toURL()};
    return new URLClassLoader(path, getClass().getClassLoader())
        .loadClass("App")
        .getMethod("test", boolean.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      public static void m() {} | public void m() {} | D.m();
      public void m() {} | public static void m() {} | new D().m();
      public static void m() {} | private static void m() {} | D.m();
      public static void m() {} | static void m() {} | ((Runnable) D::m).run();
      public static int f; | protected static int f; | int f = D.f;
      public static int f; | public int f; | int f = D.f;
      public static int f; | public static final int f = "".length(); | D.f = 1;
      public static class C {} | public abstract static class C {} | new D.C();
      public static class C {} | static class C {} | Object c = D.C.class;
      public static class C { public static void m() {} } | public interface C { static void m() {} } | D.C.m();
      public interface I {} public static void m(I i) {} | public interface I { void n(); } public static void m(I i) { i.n(); } | D.m(new D.I() {});
      public interface A { default void m() {} } public interface B {} | public interface A { default void m() {} } public interface B { default void m() {} } | class C implements D.A, D.B {} new C().m();
      public static class A {} public static class B extends A {} | public static class A {} public static class B {} | class C { static D.A m() { return new D.B(); } } C.m();
      """)
  void whatDoesNotLinkIsNoSuccess(String before, String after, String use) throws Exception {
    Method test = build(before, after, "if (x) { " + use + " }");

    assertThat(Explored.of(test).mass(Outcome.Success.class)).isEqualTo(new BigFraction(1, 2));
    assertThatThrownBy(
            () -> test.invoke(test.getDeclaringClass().getConstructor().newInstance(), true))
        .isInstanceOf(InvocationTargetException.class)
        .hasCauseInstanceOf(LinkageError.class);
  }

  @Test
  void anInitialiserInAJarSeesWhatThePathHasWritten() throws Exception {
    String members =
        "public static int vat = 19; public static class Prices { public static final int VAT = vat; }";
    Explored explored =
        Explored.of(
            build(
                members,
                members,
                "if (x) { D.vat = 7; } if (D.Prices.VAT != 19) { throw new Error(); }"));

    assertThat(explored.mass(Outcome.Failure.class)).isEqualTo(new BigFraction(1, 2));
  }

  @Test
  void anInitialiserKeepsTheStreamOfItsMoment() throws Exception {
    String members = "public static final Object OUT = System.out;";
    Explored explored =
        Explored.of(
            build(
                members,
                members,
                "if (x) { System.setOut(new java.io.PrintStream(new java.io.ByteArrayOutputStream())); } if (D.OUT != System.out) { throw new Error(); }"));

    assertThat(explored.mass(Outcome.Success.class)).isEqualTo(BigFraction.ONE);
  }
}
