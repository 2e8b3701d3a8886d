package io.github.junitreliability.input.usagemodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitreliability.UsageModel;
import io.github.junitreliability.input.Fixtures;
import io.github.junitreliability.input.file.TableOptions;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.type.OpaqueType;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("unused") // The fixtures are read by reflection.
class UsageChainTest {
  enum Action {
    ADD,
    PAY
  }

  void anyCase(@UsageModel(transitions = "shop -pay-> done") Iterable<Action> use) {}

  void unknown(@UsageModel(transitions = "shop -STEAL-> done") Iterable<Action> use) {}

  void notIterable(@UsageModel(transitions = "shop -PAY-> done") List<Action> use) {}

  private static List<String> arcs(UsageChain chain) {
    return chain.arcs().stream()
        .map(
            arc ->
                "%s -%s-> %s : %s"
                    .formatted(
                        chain.states().get(arc.from()),
                        arc.stimulus(),
                        chain.states().get(arc.to()),
                        Decimals.text(arc.probability())))
        .toList();
  }

  @Test
  void sharesWhatIsLeftEqually() {
    UsageChain chain =
        UsageChain.parse(List.of("log-in -A-> log-in : 50%", "log-in -B-> end", "log-in -C->end"));

    assertThat(arcs(chain))
        .containsExactly(
            "log-in -A-> log-in : 0.5", "log-in -B-> end : 0.25", "log-in -C-> end : 0.25");
    assertThat(chain.distribution(0).weight(0)).isEqualTo(2);
    assertThat(chain.isEnd(1)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop.json", "shop.yaml", "shop.csv", "shop-sessions.csv", "shop.log"})
  void readsTheSameChainFromEachFormat(String file) {
    assertThat(
            arcs(
                UsageChain.read(
                    TextFile.find(Fixtures.class, file), name -> name, TableOptions.DEFAULT)))
        .containsExactly(
            "start -ADD-> after ADD : 1",
            "after ADD -ADD-> after ADD : 1/3",
            "after ADD -PAY-> end : 2/3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.yaml | transitions:\u00A0/\u00A0 -\u00A0a b -X-> a\u00A0b/  - a b -Y-> c",
        "a.csv  | from,stimulus,to,count/a b,X,a  b,3/a b,Y,c,3/Total,,,6"
      })
  void readsAModelThatWasPastedOrSummed(String name, String lines) {
    TextFile file = new TextFile(name, lines.replace('/', '\n').getBytes(StandardCharsets.UTF_8));

    assertThat(arcs(UsageChain.read(file, stimulus -> stimulus, TableOptions.DEFAULT)))
        .containsExactly("a b -X-> a b : 0.5", "a b -Y-> c : 0.5");
  }

  @Test
  void spellsStimuliAsTheirConstants() {
    OpaqueType.Stimuli use =
        (OpaqueType.Stimuli)
            Fixtures.space(UsageChainTest.class, "anyCase").parameters().get(0).type();

    assertThat(arcs(use.chain())).containsExactly("shop -PAY-> done : 1");
    assertThatThrownBy(() -> Fixtures.space(UsageChainTest.class, "unknown"))
        .hasMessage(
            "parameter use: the stimulus \"STEAL\" is not a constant of Action. Use ADD, PAY.");
    assertThatThrownBy(() -> Fixtures.space(UsageChainTest.class, "notIterable"))
        .hasMessageEndingWith("Use an Iterable of an enum or String.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a -X-> b : 0.5; a -Y-> b : 0.4   | the probabilities out of state "a" sum to 0.9.
          a -X-> b : 1; a -Y-> b           | state "a" sum to 1, which leaves nothing
          a -X-> b; a -Y-> c; b -Z-> b     | state "b" cannot reach the end of a use.
          a -X-> a : 1; a -Y-> b : 0       | state "a" cannot reach the end of a use.
          a -X-> b; d -Y-> c               | state "d" cannot be reached from the first state, "a".
          a -X-> A; a -Y-> b               | the states "a" and "A" differ only in letter case.
          a -X-> b; a -X-> b               | is given twice.
          a -X-> a 0.9; a -Y-> b           | write a transition like
          a -> b                           | write a transition like
          a -X-> b : 50                    | the probability 50 is not from 0 to 1.
          """)
  void namesTheStateAtFault(String transitions, String message) {
    assertThatThrownBy(() -> UsageChain.parse(List.of(transitions.split("; ", -1))))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining(message);
  }
}
