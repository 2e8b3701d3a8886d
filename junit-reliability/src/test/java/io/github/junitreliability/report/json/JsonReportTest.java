package io.github.junitreliability.report.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.github.junitreliability.Verdict;
import io.github.junitreliability.report.RealRunResults;
import io.github.junitreliability.report.Results;
import io.github.junitreliability.result.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonReportTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  private static JsonNode json(Result result) throws IOException {
    return JSON.readTree(JsonReport.of(result, Results.FINISHED));
  }

  /** The schema, made to refuse any member that it does not describe. */
  private static Schema closedSchema() throws IOException {
    JsonNode schema = JSON.readTree(Results.resource("report.schema.json"));
    close(schema);
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(schema);
  }

  private static void close(JsonNode node) {
    node.forEach(JsonReportTest::close);
    if (node.has("properties")) {
      ((ObjectNode) node).put("additionalProperties", false);
    }
  }

  @Test
  void theSchemaDescribesAllThatIsWritten() throws IOException {
    Schema schema = closedSchema();
    assertThat(schema.validate(json(Results.everything(text -> text)))).isEmpty();
    assertThat(schema.validate(json(Results.flap()))).isEmpty();
    assertThat(schema.validate(json(Results.named("bare", Verdict.PASSED)))).isEmpty();
    for (Result result : RealRunResults.all()) {
      assertThat(schema.validate(json(result))).isEmpty();
    }
    assertThat(schema.validate(((ObjectNode) json(Results.flap())).put("extra", 1))).hasSize(1);
  }

  /** The sample is a promise: members may be added to the format, but this file never changes. */
  @Test
  void keepsAllOfFormatVersion1() throws IOException {
    JsonNode sample = JSON.readTree(Results.resource("format-version-1.json"));
    assertThat(closedSchema().validate(sample)).isEmpty();
    assertHolds(json(Results.everything(text -> text)), sample, "");
  }

  private static void assertHolds(JsonNode written, JsonNode sample, String path) {
    if (sample.isObject()) {
      for (Map.Entry<String, JsonNode> member : sample.properties()) {
        assertHolds(written.path(member.getKey()), member.getValue(), path + "/" + member.getKey());
      }
    } else if (sample.isArray()) {
      for (int i = 0; i < sample.size(); i++) {
        assertHolds(written.path(i), sample.get(i), path + "/" + i);
      }
    } else if (!path.startsWith("/notes/")) {
      assertThat(written).as(path).isEqualTo(sample);
    }
  }

  @Test
  void massesAreExactAndAsDoubles() throws IOException {
    JsonNode report = json(Results.flap());
    assertThat(report.at("/test").asText()).isEqualTo("com.acme.FlapTest#reachesItsGoal");
    assertThat(report.at("/success/exact").asText()).isEqualTo("184/279");
    assertThat(report.at("/success/value").asDouble()).isEqualTo(184 / 279.0);
    assertThat(report.at("/grey/exact").asText()).isEqualTo("0/1");
    assertThat(report.at("/decidedBy/symbolic/exact").asText()).isEqualTo("1/1");
  }

  @Test
  void anEstimateIsASampleOnlyIfTheVerdictRestsOnIt() throws IOException {
    JsonNode probed = json(RealRunResults.probed());
    assertThat(probed.has("sample")).isFalse();
    assertThat(probed.at("/estimate/failure").asDouble()).isEqualTo(0.000513);
    assertThat(probed.at("/failures/0/estimatedMass").asDouble()).isEqualTo(0.000513);
    JsonNode sampled = json(RealRunResults.sampledPass());
    assertHolds(sampled.get("estimate"), sampled.get("sample"), "");
    assertThat(json(Results.flap()).has("estimate")).isFalse();
  }

  @Test
  void statesAssumptionsAndEffort() throws IOException {
    JsonNode report = json(RealRunResults.assuming("the table is empty"));
    assertThat(report.at("/assumes/0/kind").asText()).isEqualTo("outside state");
    assertThat(report.at("/assumes/0/at/line").asInt()).isEqualTo(48);
    assertThat(report.at("/statistics/probes").asInt()).isEqualTo(4);
    assertThat(report.at("/statistics/reproducible").asBoolean(true)).isFalse();
    assertThat(json(Results.flap()).get("assumes").toString()).isEqualTo("[]");
  }

  @Test
  void usersTextComesBackFromTheFileUnchanged(@TempDir Path folder) throws IOException {
    Path file = Results.publish(Results.everything(text -> Results.HOSTILE), folder).json();
    assertThat(JSON.readTree(file.toFile()).at("/failures/0/example/replay").asText())
        .isEqualTo(Results.HOSTILE);
  }
}
