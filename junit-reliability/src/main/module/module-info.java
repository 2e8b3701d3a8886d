/** Exact reliability of JUnit tests. Only the annotations, Usage and the results are exported. */
module io.github.junitreliability {
  requires transitive org.junit.jupiter.api;
  requires java.logging;
  requires java.management;
  requires org.junit.platform.engine;
  requires static io.qameta.allure.commons;
  requires static io.qameta.allure.model;

  exports io.github.junitreliability;

  opens io.github.junitreliability.junit to
      org.junit.platform.commons;

  uses org.junit.jupiter.api.extension.Extension;
  uses org.junit.platform.engine.TestEngine;
}
