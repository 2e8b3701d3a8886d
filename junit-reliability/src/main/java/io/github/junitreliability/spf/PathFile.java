package io.github.junitreliability.spf;

import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a file of labelled paths, whose format docs/spf.md describes. */
final class PathFile {
  static final int MOST_BYTES = 64 << 20;
  static final int MOST_NESTING = 2000;
  private static final String HEADER = "labelled-paths 1";
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,19}");
  private static final Pattern PATH =
      Pattern.compile(
          "(?:success|cut|failure\\s++(?<type>\\S++)|grey\\s++\"(?<reason>[^\"]*+)\")"
              + "(?:\\s++depth\\s++(?<depth>\\d{1,9}))?(?:\\s++if\\s++(?<conditions>.++))?");

  /** A declared value, with the length of the longest chain of declarations that it depends on. */
  private record Named(Term term, int nesting) {}

  private final Map<String, Named> values = new HashMap<>();
  private final Map<String, Cond> comparisons = new HashMap<>();
  private final List<Var> inputs;

  private PathFile(List<Var> inputs) {
    this.inputs = inputs;
    inputs.forEach(input -> values.put(input.name(), new Named(input.term(), 0)));
  }

  static String load(Path file) throws IOException {
    if (Files.size(file) > MOST_BYTES) {
      throw new ConfigurationException(
          file.toString(), "is larger than " + (MOST_BYTES >> 20) + " MiB. Explore less deeply.");
    }
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }

  /** The claims of a file's text, over the inputs of a test. */
  static List<Claim> parse(String name, String text, List<Var> inputs) {
    PathFile reader = new PathFile(inputs);
    List<Claim> claims = new ArrayList<>();
    boolean started = false;
    int number = 0;
    for (String raw : text.lines().toList()) {
      String line = raw.replace("\uFEFF", "").strip();
      number++;
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      try {
        if (started) {
          reader.read(line, number, claims);
        } else if (!line.equals(HEADER)) {
          throw expected('"' + HEADER + "\", the only version of the format", line);
        }
      } catch (ConfigurationException e) {
        throw e.at(name + ":" + number);
      }
      started = true;
    }
    if (!started) {
      throw new ConfigurationException(name, "is empty. Its first line must be " + HEADER);
    }
    return claims;
  }

  private void read(String line, int number, List<Claim> claims) {
    String first = BLANKS.split(line, 2)[0];
    if (Operations.isType(first)) {
      declare(line);
      return;
    }
    Matcher path = PATH.matcher(line);
    if (!path.matches()) {
      throw expected(
          "a declaration such as int t = x + 1, or a path: success, failure <class>, cut or grey"
              + " \"reason\", then perhaps depth <n>, then perhaps if <conditions>",
          line);
    }
    List<Cond> conditions = new ArrayList<>();
    if (path.group("conditions") != null) {
      for (String comparison : path.group("conditions").split("&&", -1)) {
        conditions.add(comparisons.computeIfAbsent(comparison.strip(), this::compare));
      }
    }
    String detail = path.group(first.equals("grey") ? "reason" : "type");
    String depth = path.group("depth");
    claims.add(
        new Claim(
            Claim.Label.valueOf(first.toUpperCase(Locale.ROOT)),
            detail == null ? "" : detail,
            depth == null ? conditions.size() : Integer.parseInt(depth),
            conditions,
            number));
  }

  private void declare(String line) {
    String[] words = BLANKS.split(line);
    boolean isCast = words.length == 4;
    if (!isCast && words.length != 6 || !words[2].equals("=")) {
      throw expected("int t = x + 1 or byte b = t, with blanks between the parts", line);
    }
    if (values.containsKey(words[1]) || NUMBER.matcher(words[1]).matches()) {
      throw expected("a new name", words[1]);
    }
    Named left = value(words[3]);
    Named right = isCast ? left : value(words[5]);
    int nesting = Math.max(left.nesting, right.nesting) + 1;
    if (nesting > MOST_NESTING) {
      throw new ConfigurationException(
          "a value rests on a chain of more than "
              + MOST_NESTING
              + " others. Explore less deeply.");
    }
    Term term =
        isCast
            ? Operations.cast(words[0], left.term)
            : Operations.apply(words[0], left.term, words[4], right.term);
    values.put(words[1], new Named(term, nesting));
  }

  private Cond compare(String comparison) {
    String[] words = BLANKS.split(comparison);
    if (words.length != 3) {
      throw expected("a comparison such as x <= 9, with blanks between the parts", comparison);
    }
    Term left = value(words[0]).term;
    Term right = value(words[2]).term;
    return switch (words[1]) {
      case "==" -> left.eq(right);
      case "!=" -> left.ne(right);
      case "<" -> left.lt(right);
      case "<=" -> left.le(right);
      case ">" -> left.gt(right);
      case ">=" -> left.ge(right);
      default -> throw expected("one of == != < <= > >=", words[1]);
    };
  }

  private Named value(String word) {
    Named known = values.get(word);
    if (known != null) {
      return known;
    }
    if (NUMBER.matcher(word).matches() && new BigInteger(word).bitLength() < Long.SIZE) {
      return new Named(Term.of(Long.parseLong(word)), 0);
    }
    throw expected("a long, a name declared above or one of the inputs " + inputs, word);
  }

  static ConfigurationException expected(String what, String found) {
    return new ConfigurationException(
        "expected " + what + ", but found " + ConfigurationException.quote(found));
  }
}
