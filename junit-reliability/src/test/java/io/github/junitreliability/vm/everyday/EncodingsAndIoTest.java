package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Charsets, digests, buffers, streams, paths and URIs, as application code uses them. */
class EncodingsAndIoTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  static class Fixtures {
    void basicCredentialsAreEncoded(@Domain(maxLength = 2, chars = "a:") String user) {
      assertThat(
              Base64.getEncoder().encodeToString((user + ":x").getBytes(StandardCharsets.US_ASCII)))
          .endsWith("==");
    }

    void queryStringIsDecoded(@Domain(maxLength = 3, chars = "a%2+") String query) {
      assertEquals(" ", java.net.URLDecoder.decode(query, StandardCharsets.UTF_8));
    }

    void eventIsReadFromJson(@Domain(min = 8, max = 11) int id) throws IOException {
      assertEquals(
          10,
          new com.fasterxml.jackson.databind.ObjectMapper()
              .readTree("{\"id\": " + id + "}")
              .path("id")
              .asInt());
    }

    void exportFitsItsCharset(@Domain(maxLength = 2, chars = "a\u00e9\u20ac") String text)
        throws IOException {
      assertEquals(
          2,
          Charset.forName("ISO-8859-1")
              .newEncoder()
              .encode(java.nio.CharBuffer.wrap(text))
              .remaining());
    }

    void exportIsWrittenForExcel(@Domain(maxLength = 2, chars = "a\u20ac") String text)
        throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (var out =
          new java.io.BufferedWriter(new java.io.OutputStreamWriter(bytes, "windows-1252"))) {
        out.write(text);
      }
      assertThat(bytes.toByteArray()).contains(-128);
    }

    void samplesAreStoredAsDoubles(@Domain(from = -1, to = 1, step = 0.5) double sample) {
      ByteBuffer buffer = ByteBuffer.allocate(16);
      buffer.asDoubleBuffer().put(1, sample);
      assertEquals(0, Double.compare(Math.signum(buffer.getDouble(8)), 1));
    }

    void tokenIsDecoded(@Domain(maxLength = 3, chars = "QQ=_") String token) {
      assertEquals("41", HexFormat.of().formatHex(Base64.getUrlDecoder().decode(token)));
    }

    void frameIsRead(@Domain(min = 0, max = 5) int length) throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      new DataOutputStream(bytes).writeUTF("x".repeat(length));
      assertEquals(
          2,
          new DataInputStream(new ByteArrayInputStream(bytes.toByteArray(), 0, 5))
              .readUTF()
              .length());
    }

    void readerDecodes(@Domain(maxLength = 2, chars = "a\u00fc\n") String text) throws IOException {
      assertEquals(
          "\u00fc",
          new BufferedReader(
                  new InputStreamReader(
                      new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1)),
                      StandardCharsets.ISO_8859_1))
              .readLine());
    }

    void pathStaysInsideItsRoot(@Domain(values = {"a", "../b", "a/../c"}) String name) {
      assertTrue(java.nio.file.Path.of("root").resolve(name).normalize().startsWith("root"));
    }

    void nameYieldsAStableId(@Domain(maxLength = 1, chars = "abc") String name) {
      assertTrue(
          UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_16)).getMostSignificantBits()
              > 0);
    }

    void endpointHasAPort(@Domain(min = 442, max = 444) int port) throws Exception {
      java.net.URL url = java.net.URI.create("https://shop.example:" + port + "/a").toURL();
      assertEquals(url.getDefaultPort(), url.getPort());
    }

    void attachmentHasAnExtension(@Domain(maxLength = 3, chars = "a./") String name) {
      assertTrue(new java.io.File(name).getName().lastIndexOf('.') > 0);
    }

    void queryIsEncoded(@Domain(maxLength = 2, chars = "a &") String value) {
      assertEquals(value, java.net.URLEncoder.encode(value, StandardCharsets.UTF_8));
    }

    void linkIsResolved(@Domain(min = 8, max = 11) int id) {
      assertEquals(
          "/orders/10",
          java.net
              .URI
              .create("https://shop.example/orders/")
              .resolve(Integer.toString(id))
              .getPath());
    }

    void receiptIsHashed(@Domain(min = 0, max = 3) int id) throws Exception {
      assertTrue(
          java.security.MessageDigest.getInstance("SHA-256")
                  .digest(("r" + id).getBytes(StandardCharsets.UTF_8))[1]
              > 0);
    }

    void packetHasAChecksum(@Domain(min = 0, max = 7) int id) {
      java.util.zip.CRC32 crc = new java.util.zip.CRC32();
      crc.update(ByteBuffer.allocate(4).putInt(id).array());
      assertEquals(0, crc.getValue() % 2);
    }

    void headerRoundTrips(@Domain(min = -300, max = 300) int value) {
      ByteBuffer buffer =
          ByteBuffer.allocate(8)
              .order(ByteOrder.LITTLE_ENDIAN)
              .putShort((short) value)
              .put((byte) value)
              .flip();
      assertEquals(buffer.getShort(), buffer.get());
    }

    void settingsAreLoaded(@Domain(min = 8, max = 12) int limit) throws IOException {
      Properties settings = new Properties();
      settings.load(new StringReader("limit=" + limit + "\nname=x"));
      assertEquals(10, Integer.parseInt(settings.getProperty("limit")));
    }

    void reportHasItsLines(@Domain(min = 0, max = 3) int rows) throws IOException {
      StringWriter text = new StringWriter();
      try (PrintWriter out = new PrintWriter(text)) {
        for (int i = 0; i < rows; i++) {
          out.printf("%-4s|%3d%n", "r" + i, i);
        }
      }
      try (BufferedReader in = new BufferedReader(new StringReader(text.toString()))) {
        assertEquals(2, in.lines().count());
      }
    }
  }
}
