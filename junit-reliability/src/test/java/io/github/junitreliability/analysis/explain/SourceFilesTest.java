package io.github.junitreliability.analysis.explain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.result.Background;
import io.github.junitreliability.result.SourceLine;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceFilesTest {
  @TempDir Path project;

  private Background.@Nullable Excerpt around(String file, int line, long sourceMillis)
      throws IOException {
    Path classes = Files.createDirectories(project.resolve("build/classes/java/main/shop"));
    Path sources = Files.createDirectories(project.resolve("src/main/java/shop"));
    Files.setLastModifiedTime(
        Files.writeString(classes.resolve("Cart$1.class"), ""), FileTime.fromMillis(2_000));
    Files.setLastModifiedTime(
        Files.writeString(sources.resolve("Cart.java"), "a\r\nb\r\nc\r\nd\r\ne"),
        FileTime.fromMillis(sourceMillis));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.getParent().toUri().toURL()}, null)) {
      return SourceFiles.around(new SourceLine("shop.Cart$1", "add", file, line), loader);
    }
  }

  @Test
  void theLinesAroundAFailureAreFound() throws IOException {
    assertThat(around("Cart.java", 4, 1_000))
        .isEqualTo(new Background.Excerpt(2, List.of("b", "c", "d", "e")));
  }

  @Test
  void nothingIsShownThatMayNotBeTheCodeThatRan() throws IOException {
    assertThat(around("Cart.java", 4, 3_000)).isNull();
    assertThat(around("Cart.java", 6, 1_000)).isNull();
    assertThat(around("../shop/Cart.java", 4, 1_000)).isNull();
  }
}
