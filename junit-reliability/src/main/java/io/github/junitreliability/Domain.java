package io.github.junitreliability;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The values that a parameter of a {@link ReliabilityTest}, or a record component, ranges over.
 *
 * <pre>{@code
 * @Domain(min = 0, max = 30) int goal
 * @Domain(from = 0, to = 1, step = 0.01) double share
 * @Domain(values = {"GET", "PUT"}) String verb
 * @Domain(maxLength = 4, min = 1, max = 9) List<Integer> digits
 * @Domain(nodes = 6, min = 1, max = 10, invariant = "acyclic") Node list
 * }</pre>
 *
 * <p>Without this annotation, a boolean, enum, integral or record parameter ranges over its whole
 * type, and a parameter of any other type is left to other extensions. Values are equally likely
 * unless a {@link UsageProfile} says otherwise. Only the nodes of a structure are ever null.
 *
 * <p>On an array, list or record the attributes also reach the parts, at every depth, except record
 * components that have their own {@code @Domain}. An attribute that applies to nothing is an error.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PARAMETER, ElementType.RECORD_COMPONENT, ElementType.ANNOTATION_TYPE})
public @interface Domain {

  /** The lowest value of an integral type, inclusive. By default the type's own. */
  long min() default Long.MIN_VALUE;

  /** The highest value of an integral type, inclusive. By default the type's own. */
  long max() default Long.MAX_VALUE;

  /**
   * The first point of a {@code float} or {@code double} grid. The points {@code from}, {@code from
   * + step}, … are computed in decimal, and each is rounded once.
   */
  double from() default Double.NaN;

  /** The grid's upper end, inclusive. It need not be a point. */
  double to() default Double.NaN;

  /** The distance between the grid's points. */
  double step() default Double.NaN;

  /** Just these values of a number, boolean, {@code char}, enum or {@code String}. */
  String[] values() default {};

  /** The fixed length of an array, {@code List} or {@code String}. */
  int length() default -1;

  /** The shortest length, 0 if only {@link #maxLength} is given. Each length is equally likely. */
  int minLength() default -1;

  /** The longest length, inclusive. */
  int maxLength() default -1;

  /** The alphabet of a {@code String} or {@code char}, with each character written out. */
  String chars() default "";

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
