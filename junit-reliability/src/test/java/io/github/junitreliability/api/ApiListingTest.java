package io.github.junitreliability.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles a small API before and after one edit, and checks what the comparison says. */
class ApiListingTest {
  private static final String RELEASED =
      """
      import java.lang.annotation.*;
      import java.util.*;
      import static java.lang.annotation.ElementType.*;
      import static java.lang.annotation.RetentionPolicy.*;
      public class Api implements Cloneable {
        public static final int LIMIT = 3;
        public int count;
        public Api() {}
        public static void draw(List<String> from) {}
        public void pick(int... options) {}
        void hidden() {}
        public interface Results { int size(); }
        public enum Mode { FAST, SLOW }
        @Inherited @Retention(RUNTIME) @Target({METHOD, FIELD})
        public @interface Check { int depth() default 1; String[] tags() default {}; int id(); }
      }
      """;

  /** The old text, the new text, and the start of a line that the comparison must give. */
  private static final String BREAKING =
      """
      public enum Mode { FAST, SLOW } |                        | lost: Api$Mode + public static enum
      public interface       | interface              | lost: Api$Results + public static interface
      public class           | class                  | lost: Api$Mode + constant FAST
      public class           | public final class     | new: Api ! is final
      public class           | public abstract class  | new: Api ! is abstract
      implements Cloneable   |                        | lost: Api + subtype of java.lang.Cloneable
      public Api()           | Api()                  | lost: Api + public new()
      int size();            |                        | lost: Api$Results + public int size()
      public void pick       | protected void pick    | lost: Api + public void pick(int...)
      public void pick       | public final void pick | lost: Api + public void pick(int...)
      int...                 | int[]                  | lost: Api + public void pick(int...)
      options)               | options) throws Exception | lost: Api + public void pick(int...)
      int size               | long size              | lost: Api$Results + public int size()
      static void draw       | void draw              | lost: Api + public static void draw(
      List<String>           | List<Integer>          | lost: Api + public static void draw(
      public int count;      |                        | lost: Api + public int count
      public int count       | int count              | lost: Api + public int count
      int count              | long count             | lost: Api + public int count
      LIMIT = 3              | LIMIT = 4              | lost: Api + public static final int LIMIT = 3
      FAST, SLOW             | FAST                   | lost: Api$Mode + constant SLOW
      int id();              |                        | lost: Api$Check + attribute id is int
      int id                 | long id                | lost: Api$Check + attribute id is int
      int id();              | int id(); int key();   | new: Api$Check ! attribute key is required
      default 1              | default 2              | lost: Api$Check + attribute depth defaults to 1
      default 1              |                        | new: Api$Check ! attribute depth is required
      default {}             | default {""}           | lost: Api$Check + attribute tags defaults to {}
      METHOD, FIELD          | METHOD                 | lost: Api$Check + target FIELD
      (RUNTIME)              | (CLASS)                | lost: Api$Check + retention RUNTIME
      @Inherited             |                        | lost: Api$Check + annotated java.lang.annotation.Inherited
      public interface Results { int size(); } | public sealed interface Results { int size(); } non-sealed interface Own extends Results {} | new: Api$Results ! is sealed
      """;

  private static final String COMPATIBLE =
      """
      void hidden() {} |
      void hidden() {} | public void shown() {} public int more;
      void hidden() {} | public static final class Extra {} public @interface Tag { int value(); }
      Cloneable        | Cloneable, RandomAccess
      int size();      | int size(); int depth();
      FAST, SLOW       | FAST, EXACT, SLOW
      int id();        | int id(); int key() default 0;
      int id();        | int id() default 0;
      METHOD, FIELD    | METHOD, FIELD, TYPE
      """;

  @TestFactory
  List<DynamicTest> reportsEachKindOfBreak(@TempDir Path folder) throws Exception {
    return forEachEdit(
        BREAKING,
        folder,
        (edit, breaks) -> assertThat(breaks).anyMatch(line -> line.startsWith(edit[2])));
  }

  @TestFactory
  List<DynamicTest> passesCompatibleChanges(@TempDir Path folder) throws Exception {
    return forEachEdit(COMPATIBLE, folder, (edit, breaks) -> assertThat(breaks).isEmpty());
  }

  /** Each version has a package of its own, so that one run of the compiler does for all. */
  private static List<DynamicTest> forEachEdit(
      String table, Path folder, BiConsumer<String[], List<String>> check) throws Exception {
    List<String[]> edits = table.lines().map(row -> row.split(" *\\| *", -1)).toList();
    List<String> files = new ArrayList<>(List.of(write(folder, "released", RELEASED)));
    for (int i = 0; i < edits.size(); i++) {
      String[] edit = edits.get(i);
      assertThat(RELEASED).containsOnlyOnce(edit[0]);
      files.add(write(folder, "edit" + i, RELEASED.replace(edit[0], edit[1])));
    }
    String[] arguments =
        Stream.concat(Stream.of("-proc:none", "-cp", folder.toString()), files.stream())
            .toArray(String[]::new);
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();

    List<DynamicTest> tests = new ArrayList<>();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      ApiListing released = ApiListing.parse(ApiReader.read(folder, "released", loader).text());
      for (int i = 0; i < edits.size(); i++) {
        String[] edit = edits.get(i);
        List<String> breaks = ApiReader.read(folder, "edit" + i, loader).breaksSince(released);
        tests.add(dynamicTest(edit[0] + " -> " + edit[1], () -> check.accept(edit, breaks)));
      }
    }
    return tests;
  }

  private static String write(Path folder, String packageName, String source) throws IOException {
    Path file = Files.createDirectory(folder.resolve(packageName)).resolve("Api.java");
    return Files.writeString(file, "package " + packageName + ";\n" + source).toString();
  }
}
