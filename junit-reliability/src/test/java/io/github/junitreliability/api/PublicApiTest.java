package io.github.junitreliability.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.ReliabilityTest;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Leaves the present API in {@code target/public-api.txt}, the baseline for the next release. */
class PublicApiTest {
  private static final Path BASELINE = Path.of("src/test/resources/api/released-api.txt");

  @Test
  void keepsTheApiOfTheLastRelease() throws Exception {
    Class<?> root = ReliabilityTest.class;
    Path classes = Path.of(root.getProtectionDomain().getCodeSource().getLocation().toURI());
    ApiListing present = ApiReader.read(classes, root.getPackageName(), root.getClassLoader());
    Files.writeString(Path.of("target/public-api.txt"), present.text());

    ApiListing released = ApiListing.parse(Files.readString(BASELINE));

    assertThat(released.lines()).isNotEmpty();
    assertThat(present.breaksSince(released))
        .as("Changes that break users of the release in %s (see docs/builds.md)", BASELINE)
        .isEmpty();
  }
}
