package io.github.junitreliability.vm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/** Writes a random Java method over a small domain, whose outcome depends on all it computes. */
final class RandomProgram {
  private static final List<String> TYPES =
      List.of("int", "int", "int", "long", "long", "byte", "short", "char");
  private static final List<String> OPERATORS =
      List.of("+", "+", "-", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>");
  private static final List<String> RELATIONS = List.of("<", "<=", "==", "!=", ">", ">=");
  private static final long[] EDGES = {
    0,
    0,
    0,
    0,
    127,
    -128,
    255,
    32_767,
    65_535,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    1L << 32,
    Long.MAX_VALUE,
    Long.MIN_VALUE
  };

  private final Random random;
  private final String name;
  private final List<String> variables = new ArrayList<>();
  private boolean callsHelper;
  private int names;

  private RandomProgram(long seed) {
    this.random = new Random(new SplittableRandom(seed).nextLong());
    this.name = "program" + seed;
  }

  /** The method {@code program<seed>}, with a helper of its own. */
  static String of(long seed) {
    return new RandomProgram(seed).write();
  }

  private String write() {
    variables.addAll(List.of("p", "q"));
    String helper =
        "  private static long %sHelper(int p, long q, int[] cells, int depth) {\n%s    return depth > 0 && %s ? %sHelper((int) %s, %s, cells, depth - 1) : %s;\n  }\n"
            .formatted(name, statement(1), condition(1), name, value(1), value(1), value(2));
    variables.clear();
    callsHelper = true;
    StringJoiner parameters = new StringJoiner(", ");
    int count = 1 + random.nextInt(3);
    for (int i = 0; i < count; i++) {
      parameters.add(parameter("x" + i, new int[] {120, 12, 5}[count - 1]));
    }
    StringBuilder body = new StringBuilder("    int[] cells = {1, -2, 3, 0};\n");
    for (int i = 0; i < 2; i++) {
      String type = pick(TYPES);
      body.append("    %s v%d = (%s) %s;\n".formatted(type, i, type, value(1)));
      variables.add("v" + i);
    }
    for (int i = 1 + random.nextInt(4); i > 0; i--) {
      body.append(statement(2));
    }
    String sum = String.join(" + ", variables) + " + cells[0] + cells[3]";
    String check =
        random.nextBoolean()
            ? "    assert %s;\n    assert (%s) %% 3 != 0;\n".formatted(condition(1), sum)
            : "    if (%s < %s) throw new IllegalStateException(\"v \" + v0);\n"
                .formatted(sum, value(1));
    return helper + "  void %s(%s) {\n%s%s  }\n".formatted(name, parameters, body, check);
  }

  private String parameter(String variable, int size) {
    String type = pick(TYPES);
    int bits = Map.of("byte", 8, "short", 16, "char", 17, "int", 32, "long", 64).get(type);
    long highest = ~(-1L << (bits - 1));
    long lowest = type.equals("char") ? 0 : ~highest;
    long centre = Math.max(lowest + size, Math.min(highest - size, edge()));
    long min = random.nextBoolean() ? centre - size / 2 : centre < 0 ? centre - size : centre + 1;
    variables.add(variable);
    return "@Domain(min = %dL, max = %dL) %s %s".formatted(min, min + size - 1, type, variable);
  }

  private String statement(int depth) {
    String target = pick(variables);
    int id = names++;
    return "    "
        + switch (random.nextInt(depth == 0 ? 4 : 10)) {
          case 0, 1 -> "%s %s= %s;\n".formatted(target, pick(OPERATORS), value(2));
          case 2 ->
              "cells[%s] %s= %s;\n"
                  .formatted(index(), pick(List.of("+", "^", "")), "(int) " + value(1));
          case 3 -> target + pick(List.of("++", "--")) + ";\n";
          case 4, 5 ->
              "if (%s) {\n%s    } else {\n%s    }\n"
                  .formatted(condition(2), statement(depth - 1), statement(depth - 1));
          case 6 ->
              "for (int i%1$d = 0; i%1$d < %2$d && %3$s; i%1$d++) {\n%4$s%5$s    }\n"
                  .formatted(
                      id, 1 + random.nextInt(5), condition(1), statement(depth - 1), statement(0));
          case 7 ->
              "try {\n%s    } catch (%s e%d) {\n%s    } finally {\n%s    }\n"
                  .formatted(
                      statement(depth - 1),
                      pick(
                          List.of(
                              "ArithmeticException",
                              "IndexOutOfBoundsException",
                              "RuntimeException")),
                      id,
                      statement(0),
                      statement(0));
          case 8 ->
              "switch ((int) %s %% 5) {\n    case -1: case 1:\n%s    case 2:\n%s    break;\n    default:\n%s    }\n"
                  .formatted(value(1), statement(0), statement(depth - 1), statement(0));
          default -> "%s += new long[(int) (%s %% 4)].length;\n".formatted(target, value(1));
        };
  }

  private String index() {
    return random.nextInt(6) == 0
        ? "(int) (%s %% 5)".formatted(value(0))
        : "(int) (%s & 3)".formatted(value(1));
  }

  private String condition(int depth) {
    return switch (random.nextInt(depth == 0 ? 1 : 6)) {
      case 4 ->
          "(%s %s %s)"
              .formatted(
                  condition(depth - 1), pick(List.of("&&", "||", "^")), condition(depth - 1));
      case 5 -> "(%s %s %s)".formatted(real(), pick(RELATIONS), value(0));
      default ->
          "(%s %s %s)".formatted(value(depth), pick(RELATIONS), value(Math.max(0, depth - 1)));
    };
  }

  private String real() {
    return "((%s) %s %s %s)"
        .formatted(
            pick(List.of("double", "float")),
            value(0),
            pick(List.of("+", "*", "/", "%")),
            pick(List.of("0.1", "2.5f", value(0))));
  }

  private String value(int depth) {
    if (depth == 0) {
      int kind = random.nextInt(10);
      return kind < 6
          ? pick(variables)
          : kind < 9 ? "(" + (random.nextInt(20) - 4) + ")" : "(" + edge() + "L)";
    }
    return switch (random.nextInt(16)) {
      case 0 -> "((%s) %s)".formatted(pick(TYPES), value(depth - 1));
      case 1 -> "(%s %s)".formatted(pick(List.of("-", "~")), value(depth - 1));
      case 2 ->
          "(%s ? %s : %s)".formatted(condition(depth - 1), value(depth - 1), value(depth - 1));
      case 3 -> "cells[%s]".formatted("(int) (" + value(0) + " & 3)");
      case 4 ->
          "Math.%s(%s, %s)"
              .formatted(
                  pick(List.of("min", "max", "floorMod", "floorDiv", "addExact", "multiplyExact")),
                  value(depth - 1),
                  value(0));
      case 5 ->
          "%s(%s)"
              .formatted(
                  pick(List.of("Math.abs", "Long.bitCount", "Long.signum", "Long.hashCode")),
                  value(depth - 1));
      case 6 -> "((%s) %s)".formatted(pick(List.of("int", "long")), real());
      case 7 ->
          callsHelper
              ? "%sHelper((int) %s, %s, cells, 2)".formatted(name, value(0), value(depth - 1))
              : value(0);
      case 8 -> value(0);
      default -> "(%s %s %s)".formatted(value(depth - 1), pick(OPERATORS), value(depth - 1));
    };
  }

  private long edge() {
    return EDGES[random.nextInt(EDGES.length)];
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }
}
