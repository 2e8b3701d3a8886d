package io.github.junitreliability.junit.spf;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.junit.Execution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher, with shell scripts in place of the JDK that would run SPF. */
@DisabledOnOs(OS.WINDOWS)
class SpfLauncherTest {
  /** Names the listener's arguments. */
  private static final String PREAMBLE =
      """
      #!/bin/sh
      home=$(dirname "$0")/..
      shift $(($# - 4))
      paths=$1 depth=$2 configuration=$3
      """;

  @TempDir Path temporary;
  private Path home;

  @BeforeEach
  void install() throws IOException {
    home = temporary.resolve("my tools");
    for (String jar : List.of("core/build/jpf.jar", "symbc/build/jpf-symbc.jar")) {
      Files.createDirectories(home.resolve(jar).getParent());
      Files.createFile(home.resolve(jar));
    }
    Files.writeString(
        home.resolve("site.properties"),
        "tools = ${config_path}\njpf-core = ${tools}/core\njpf-symbc = symbc\n");
    tool("javac", "true");
  }

  private void tool(String name, String script) throws IOException {
    Path file = Files.createDirectories(home.resolve("bin")).resolve(name);
    assertThat(Files.writeString(file, PREAMBLE + script).toFile().setExecutable(true)).isTrue();
  }

  private static String recorded(String sample) {
    Path file =
        Path.of(SpfRecordedTest.RECORDED, SpfSamples.class.getName() + "." + sample + ".paths");
    return "'" + file.toAbsolutePath() + "'";
  }

  private Execution run(String sample, String... more) {
    Stream<String> parameters =
        Stream.of(
            "reliability.probes",
            "false",
            "reliability.workers",
            "1",
            "reliability.engine",
            "spf",
            "reliability.spf.site",
            home.resolve("site.properties").toString(),
            "reliability.spf.javaHome",
            home.toString());
    return Execution.of(
        SpfSamples.class,
        sample,
        Stream.concat(parameters, Stream.of(more)).toArray(String[]::new));
  }

  @Test
  void passesOptionsAndKeepsThePaths() throws IOException {
    tool(
        "java",
        "cp \"$configuration\" \"$home/used\"; pwd > \"$home/folder\"; cp "
            + recorded("largeMove")
            + " \"$paths\"");

    Execution execution =
        run("largeMove", "reliability.spf.options", "symbolic.bvlength=64 a=b,c").passed(1);

    assertThat(execution.masses()).isEqualTo("737/930 193/930 0/1");
    assertThat(Files.readAllLines(home.resolve("used")))
        .contains("symbolic.dp=choco", "symbolic.bvlength=64", "a=b,c");
    assertThat(execution.reports().resolve(SpfSamples.class.getName() + ".largeMove.paths"))
        .content()
        .startsWith("labelled-paths 1");
    assertThat(Path.of(Files.readString(home.resolve("folder")).strip())).doesNotExist();
  }

  @Test
  void prefersBitVectorsWhereZ3IsPresent() throws IOException {
    Files.createFile(
        Files.createDirectories(home.resolve("symbc/lib"))
            .resolve(System.mapLibraryName("z3java")));
    tool("java", "grep symbolic.dp \"$configuration\"; exit 1");

    assertThat(run("bits").message()).endsWith("symbolic.dp=z3bitvector");
  }

  @Test
  void deepensUntilTheVerdictIsSettled() throws IOException {
    tool(
        "java",
        """
        echo $depth >> "$home/depths"
        if [ $depth -lt 40 ]; then
          printf 'labelled-paths 1\\nsuccess if rounds < 9\\ncut if rounds >= 9\\n' > "$paths"
        else
          cp %s "$paths"
        fi
        """
            .formatted(recorded("deep")));

    assertThat(run("deep").passed(1).masses()).isEqualTo("1/1 0/1 0/1");
    assertThat(Files.readAllLines(home.resolve("depths"))).containsExactly("32", "64");
  }

  @Test
  void aCrashShowsTheOutput() throws IOException {
    tool("java", "echo 'unknown decision procedure' >&2; exit 3");

    assertThat(run("bits").message())
        .startsWith("SPF stopped with exit code 3.")
        .endsWith("unknown decision procedure");
  }

  @Test
  void aListenerThatDoesNotCompileShowsWhy() throws IOException {
    tool("javac", "echo 'cannot find symbol'; exit 1");

    assertThat(run("bits").message())
        .startsWith("The listener does not compile")
        .endsWith("cannot find symbol");
  }

  @Test
  void aTimeOutKeepsWholeLinesAndLeavesNoProcess() throws IOException {
    tool(
        "java",
        """
        printf 'labelled-paths 1\\nsuccess if x >= 0\\nsuccess if x < -5' > "$paths"
        echo 'still solving'
        sleep 60 &
        printf '%s\\n' $$ $! > "$home/processes"
        wait
        """);

    Execution execution = run("list", "reliability.timeBudget", "5s").passed(1);

    assertThat(execution.masses()).isEqualTo("1/2 0/1 1/2");
    assertThat(execution.report().at("/greyReasons/0/reason").asText())
        .contains("SPF did not finish in time", "still solving");
    assertThat(Files.readAllLines(home.resolve("processes")))
        .hasSize(2)
        .allSatisfy(
            id ->
                assertThat(
                        ProcessHandle.of(Long.parseLong(id)).flatMap(left -> left.info().command()))
                    .isEmpty());
  }

  @Test
  void anUnbuiltInstallationIsAnError() throws IOException {
    Files.delete(home.resolve("symbc/build/jpf-symbc.jar"));

    assertThat(run("bits").error())
        .isInstanceOf(ExtensionConfigurationException.class)
        .hasMessageContaining("jpf-symbc.jar. Build jpf-symbc");
  }

  @ParameterizedTest
  @CsvSource({
    "site,       nowhere, there is no file",
    "javaHome,   nowhere, Name a JDK's folder",
    "options,    z3,      expected key=value",
    "crossCheck, yes,     expected true or false"
  })
  void aWrongSettingIsAnError(String key, String value, String message) {
    assertThat(run("bits", "reliability.spf." + key, value).error())
        .isInstanceOf(ExtensionConfigurationException.class)
        .hasMessageContainingAll("reliability.spf." + key, message);
  }

  @Test
  void aParameterThatSpfCannotTakeNamesTheBuiltInEngine() {
    assertThat(run("refused").error())
        .isInstanceOf(ExtensionConfigurationException.class)
        .hasMessageContainingAll("the parameter share", "Use the built-in engine");
  }
}
