package io.github.junitreliability.report.allure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AllureEnvironmentTest {
  @Test
  void ourLinesAreReplacedAndTheUsersStay(@TempDir Path results) throws IOException {
    Path file = Files.writeString(results.resolve("environment.properties"), "Branch=main\n");
    AllureEnvironment.update(file, List.of(Map.entry("Worse 1", "old")));
    AllureEnvironment.update(file, List.of(Map.entry("To fix 1", "1% → a\\b\nBranch=other")));

    Properties read = new Properties();
    read.load(new StringReader(Files.readString(file)));
    assertThat(read)
        .containsOnly(
            Map.entry("Branch", "main"), Map.entry("To fix 1", "1% → a\\b\\nBranch=other"));
  }
}
