package io.github.junitreliability;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The values that a parameter of a {@link ReliabilityTest}, or a part of one, ranges over.
 *
 * <pre>{@code
 * @Domain(min = 0, max = 30) int goal
 * @Domain(from = 0, to = 1, step = 0.01) double share
 * @Domain(values = {"GET", "PUT"}) String verb
 * @Domain(maxLength = 4, min = 1, max = 9) List<Integer> digits
 * @Domain(range = "2020-01-01..2029-12-31") LocalDate due
 * @Domain(pattern = "[A-Z]{2}-[0-9]{6}", nulls = 0.05) String code
 * @Domain(factory = "stay") Booking booking
 * @Domain(nodes = 6, min = 1, max = 10, invariant = "acyclic") Node list
 * }</pre>
 *
 * <p>Without this annotation, a boolean, enum, integral or record parameter ranges over its whole
 * type, and a parameter of any other type is left to other extensions. Values are equally likely
 * unless a {@link UsageProfile} says otherwise.
 *
 * <p>The attributes also reach the parts of a collection, record or plain object, at every depth,
 * except the components, fields and type arguments that have their own {@code @Domain}. An
 * attribute that applies to nothing is an error.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({
  ElementType.PARAMETER,
  ElementType.RECORD_COMPONENT,
  ElementType.FIELD,
  ElementType.TYPE_USE,
  ElementType.ANNOTATION_TYPE
})
public @interface Domain {

  /** The lowest value of an integral type, inclusive. By default the type's own. */
  long min() default Long.MIN_VALUE;

  /** The highest value of an integral type, inclusive. By default the type's own. */
  long max() default Long.MAX_VALUE;

  /**
   * The first point of a grid of {@code float}, {@code double} or {@code BigDecimal}. The points
   * {@code from}, {@code from + step}, … are computed in decimal, and each is rounded once.
   */
  double from() default Double.NaN;

  /** The grid's upper end, inclusive. It need not be a point. */
  double to() default Double.NaN;

  /**
   * The distance between the grid's points. Without it, a {@code float} or {@code double} is a
   * uniform real number, rounded once.
   */
  double step() default Double.NaN;

  /** Just these values of a type that has a text form, such as a number, enum, date or string. */
  String[] values() default {};

  /** The fixed length of an array, {@code List} or {@code String}, or size of a set or map. */
  int length() default -1;

  /** The shortest length, 0 if only {@link #maxLength} is given. Each length is equally likely. */
  int minLength() default -1;

  /** The longest length, inclusive. */
  int maxLength() default -1;

  /**
   * The alphabet of a {@code String} or {@code char}, such as {@code "a-z0-9_"}. A hyphen makes a
   * range only between two digits, two small letters or two capitals, and in {@code " -~"}.
   */
  String chars() default "";

  /**
   * A regular expression that a {@code String} matches. Each length is equally likely, then each
   * string of that length. One that has no longest match needs {@link #maxLength}.
   */
  String pattern() default "";

  /**
   * The ends, both included, of a date, time, duration or big number: {@code
   * "2020-01-01..2029-12-31"}, {@code "PT0S..PT1H step PT1S"}, {@code "0..1e30"}. The step is a
   * day, a month, a millisecond or the last decimal place by default.
   */
  String range() default "";

  /**
   * The probability that the input is null, 0 by default; or that an {@code Optional} is empty, ½
   * by default. Its parts do not inherit this.
   */
  double nulls() default Double.NaN;

  /**
   * The name of a static method, of the test class or the type, that returns the input. Its
   * parameters are inputs in turn. It may make assumptions and use {@link Usage}; any other
   * exception from it is a failure.
   */
  String factory() default "";

  /**
   * Makes the parameter a linked structure: every object graph of at most this many nodes that
   * satisfies the {@link #invariant}, each counted once however its nodes are numbered.
   *
   * <p>A node is an instance of a class that can refer to its own type, directly or not. A
   * reference to a node may be null, and sharing and cycles are included. Any other object is a
   * holder: never null and never shared. So is an array or a list, and a list holds no null. No
   * constructor runs, except the canonical one of a record.
   */
  int nodes() default -1;

  /**
   * The name of the method that valid structures satisfy, or several joined by {@code &&}: a
   * boolean method of the type (not applied to null), a static one of the test class, or one of
   * {@link Structures}. By default {@code repOK}, where the type has it.
   */
  String invariant() default "";

  /**
   * Narrows single fields of a structure, or components of a record: {@code "key : 0..7"}, {@code
   * "Node.colour : RED, BLACK"}, {@code "children.length : 0..2"}, {@code "cache : null"}.
   */
  String[] fields() default {};

  /** The name that profiles and reports use. By default the name in the class file. */
  String name() default "";
}
