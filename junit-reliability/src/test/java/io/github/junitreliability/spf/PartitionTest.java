package io.github.junitreliability.spf;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PartitionTest {
  private static final Var X = Var.uniform("x", 0, 5);
  private static final Var Y = Var.uniform("y", 0, 5);

  @Test
  void eachInputIsInOneCellWithJustTheClaimsThatCoverIt() {
    Random random = new Random(1);
    for (int round = 0; round < 50; round++) {
      List<Claim> claims = PathFile.parse("random", randomFile(random), List.of(X, Y));
      List<Partition.Cell> cells = Partition.of(Region.all(), claims, () -> false);
      for (long input = 0; input < 36; input++) {
        Valuation point = new Valuation(Map.of(X, input / 6, Y, input % 6));
        assertThat(cells)
            .filteredOn(cell -> point.holds(Cond.all(cell.region().conditions())))
            .singleElement()
            .extracting(Partition.Cell::claims)
            .isEqualTo(claims.stream().filter(c -> point.holds(Cond.all(c.conditions()))).toList());
      }
    }
  }

  private static String randomFile(Random random) {
    List<String> operands = List.of("x", "y", "sum", "2", "4");
    List<String> comparisons = List.of(" < ", " >= ", " == ", " != ");
    StringBuilder file = new StringBuilder("labelled-paths 1\nint sum = x + y");
    for (int path = random.nextInt(5); path > 0; path--) {
      file.append("\nsuccess");
      for (int i = 0, conditions = random.nextInt(4); i < conditions; i++) {
        file.append(i == 0 ? " if " : " && ")
            .append(operands.get(random.nextInt(3)))
            .append(comparisons.get(random.nextInt(4)))
            .append(operands.get(random.nextInt(5)));
      }
    }
    return file.toString();
  }
}
