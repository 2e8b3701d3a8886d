package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Its folder cannot be set up twice, so real runs reach into this version's own contexts. */
@ExtendWith(PresentFixtureTest.Folder.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PresentFixtureTest {
  private int limit;

  static class Folder implements BeforeAllCallback, ParameterResolver {
    private Path folder;

    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
      folder = Files.createTempDirectory(Path.of("target"), "fixture");
      context.getStore(ExtensionContext.Namespace.GLOBAL).put("folder", folder);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == Path.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      assertEquals(folder, context.getStore(ExtensionContext.Namespace.GLOBAL).get("folder"));
      return folder;
    }
  }

  @BeforeAll
  void setLimit() {
    limit = 7;
  }

  @ReliabilityTest(minReliability = 0.7)
  void usesIt(@Domain(min = 0, max = 9) int load, Path folder) {
    assertTrue(Files.isDirectory(folder) && load < limit);
  }

  @AfterAll
  void isExact(ReliabilityResults results) {
    assertEquals(Fraction.of(7, 10), results.get("usesIt").success());
  }
}
