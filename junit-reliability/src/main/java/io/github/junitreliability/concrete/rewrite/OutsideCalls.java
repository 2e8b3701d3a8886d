package io.github.junitreliability.concrete.rewrite;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The catalogue of calls that leave the JVM, or enter a framework that may. Owners are internal
 * names.
 */
public final class OutsideCalls {
  private static final List<String> GATEWAYS =
      List.of(
          """
      java/net/http/HttpClient java/net/Socket java/net/ServerSocket java/net/DatagramSocket \
      java/net/MulticastSocket java/net/URLConnection java/net/HttpURLConnection javax/net/ java/rmi/ \
      java/nio/channels/File java/nio/channels/Socket java/nio/channels/Server \
      java/nio/channels/Datagram java/nio/channels/Asynchronous java/nio/file/spi/ java/util/prefs/ \
      java/util/logging/FileHandler com/sun/net/httpserver/ javax/naming/ java/sql/DriverManager \
      java/sql/Connection java/sql/Statement java/sql/PreparedStatement javax/sql/ \
      javax/persistence/ jakarta/persistence/ javax/mail/ jakarta/mail/ javax/jms/ jakarta/jms/ \
      javax/ws/ jakarta/ws/ org/hibernate/ org/h2/ org/hsqldb/ org/sqlite/ org/apache/derby/ \
      org/postgresql/ com/mysql/ org/mariadb/ com/zaxxer/hikari/ kotlin/io/Files kotlin/io/path/"""
              .split(" "));
  private static final List<String> FILE_READS =
      List.of(
          "read",
          "lines",
          "exists",
          "notExists",
          "is",
          "can",
          "size",
          "length",
          "list",
          "walk",
          "find",
          "getLast",
          "last",
          "newInput",
          "newBufferedReader",
          "newDirectoryStream");
  private static final List<String> FILE_NAMES =
      List.of("<init>", "get", "to", "equals", "hashCode", "compareTo", "isAbsolute");

  private OutsideCalls() {}

  /** Null for a call that stays inside. Reading the class path or time zone data does. */
  public static @Nullable Reach of(String owner, String name, String descriptor) {
    boolean opens = name.equals("<init>");
    return switch (owner) {
      case "java/io/File" -> startsWithAny(name, FILE_NAMES) ? null : ofFile(name);
      case "java/nio/file/Files" -> ofFile(name);
      case "java/io/FileInputStream",
          "java/io/FileReader",
          "java/util/zip/ZipFile",
          "java/util/jar/JarFile" ->
          opens ? Reach.READS : null;
      case "java/io/FileOutputStream", "java/io/FileWriter", "java/io/RandomAccessFile" ->
          opens ? Reach.ACTS : null;
      case "java/util/Scanner" -> namesFile(descriptor) ? Reach.READS : null;
      case "java/io/PrintStream", "java/io/PrintWriter", "java/util/Formatter" ->
          actsIf(opens && (descriptor.startsWith("(Ljava/lang/String;") || namesFile(descriptor)));
      case "java/net/InetAddress" -> actsIf(name.endsWith("Name") || name.equals("isReachable"));
      case "java/lang/ProcessBuilder" -> actsIf(name.startsWith("start"));
      case "java/lang/Runtime" -> actsIf(name.equals("exec") || name.equals("addShutdownHook"));
      case "java/nio/file/FileSystems" -> actsIf(name.equals("newFileSystem"));
      default ->
          actsIf(
              startsWithAny(owner, GATEWAYS)
                  || (owner.startsWith("org/springframework/")
                      && !owner.startsWith("org/springframework/util/"))
                  || (owner.contains("/jackson/") && namesFile(descriptor)));
    };
  }

  private static Reach ofFile(String name) {
    return startsWithAny(name, FILE_READS) ? Reach.READS : Reach.ACTS;
  }

  private static boolean namesFile(String descriptor) {
    return descriptor.startsWith("(Ljava/io/File;")
        || descriptor.startsWith("(Ljava/nio/file/Path;");
  }

  private static @Nullable Reach actsIf(boolean condition) {
    return condition ? Reach.ACTS : null;
  }

  private static boolean startsWithAny(String text, List<String> prefixes) {
    for (String prefix : prefixes) {
      if (text.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }
}
