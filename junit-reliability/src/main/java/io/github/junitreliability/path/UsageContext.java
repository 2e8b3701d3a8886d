package io.github.junitreliability.path;

/**
 * Where in a whole use a path ends.
 *
 * @param arc the index of the usage model's last arc taken, or -1
 * @param service the innermost service that is running, or empty
 * @param condition what holds there of that service's arguments and fields, or empty
 */
public record UsageContext(int arc, String service, String condition) {
  public static final UsageContext NONE = new UsageContext(-1, "", "");
}
