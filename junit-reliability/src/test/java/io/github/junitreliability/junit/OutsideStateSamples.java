package io.github.junitreliability.junit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import java.lang.ref.WeakReference;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Security;
import java.util.function.IntSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.apache.commons.lang3.builder.ToStringBuilder;
import org.apache.commons.lang3.builder.ToStringStyle;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;

/** Tests that use what lies outside their own objects: loggers, files, libraries and the JVM. */
class OutsideStateSamples {
  static final Logger LOG = Logger.getLogger(OutsideStateSamples.class.getName());
  static final SecretKeySpec KEY = new SecretKeySpec(new byte[16], "AES");

  static final class Refusal extends RuntimeException {
    private final @Nullable String code;

    Refusal(@Nullable String code) {
      this.code = code;
    }

    @Override
    public String getMessage() {
      return code.strip();
    }
  }

  static final class Link {
    @Nullable Link next;
    int printed;

    @Override
    public String toString() {
      printed++;
      return "link to " + next;
    }
  }

  static final class Till {
    @Nullable IntSupplier discount;

    int price(int list) {
      return discount == null ? list : discount.getAsInt() - list;
    }
  }

  @Mock IntSupplier discount;
  final Till ownTill = new Till();
  @InjectMocks Till till = ownTill;

  @Expect("7/10 3/10 0/1")
  @ReliabilityTest
  void loggedParameterOverflows(@Domain(min = 0, max = 9) int x) {
    Link link = new Link();
    link.next = x > 6 ? link : null;
    LOG.log(Level.INFO, "saved {0}", link);
  }

  @Expect("7/10 3/10 0/1")
  @ReliabilityTest
  void loggedParameterIsWorded(@Domain(min = 0, max = 9) int x) {
    Link link = new Link();
    LOG.log(x > 6 ? Level.INFO : Level.FINE, "saved {0}", link);
    assertEquals(0, link.printed);
  }

  @Expect("7/10 3/10 0/1")
  @ReliabilityTest
  void printedExceptionHasBrokenMessage(@Domain(min = 0, max = 9) int x) {
    new Refusal(x > 6 ? null : "a").printStackTrace();
  }

  @Expect("1/1 0/1 0/1")
  @ReliabilityTest
  void handlerOfAnEarlierInputIsGone(@Domain(min = 0, max = 9) int x) {
    LOG.addHandler(new StreamHandler());
    assertEquals(1, LOG.getHandlers().length);
  }

  @Expect("1/10 9/10 0/1")
  @ReliabilityTest
  @ExtendWith(MockitoExtension.class)
  void mockInjectedIntoAliasedObject(@Domain(min = 0, max = 9) int x) {
    assertEquals(x, ownTill.price(x));
  }

  @Expect(
      value = "0/1 0/1 1/1",
      assumes = {"outside state"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void cipherDrawsItsOwnIv(@Domain(min = 0, max = 9) int x) throws Exception {
    Cipher cipher = Cipher.getInstance("AES/CBC/PKCS5Padding");
    cipher.init(Cipher.ENCRYPT_MODE, KEY);
    assertTrue(cipher.doFinal(new byte[] {(byte) x})[0] >= 0);
  }

  @Expect("1/1 0/1 0/1")
  @ReliabilityTest
  void cipherWithGivenIv(@Domain(min = 0, max = 9) int x) throws Exception {
    Cipher cipher = Cipher.getInstance("AES/CBC/PKCS5Padding");
    cipher.init(Cipher.ENCRYPT_MODE, KEY, new IvParameterSpec(new byte[16]));
    assertEquals(16, cipher.doFinal(new byte[] {(byte) x}).length);
  }

  @Expect(
      value = "0/1 0/1 1/1",
      assumes = {"outside state"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void hashInDefaultTextIsNotRepeatable(@Domain(min = 0, max = 9) int x) {
    new Throwable().getStackTrace();
    String text = new Object().toString();
    assertTrue(text.charAt(text.length() - 1) < '8');
  }

  @Expect(
      value = "1/1 0/1 0/1",
      assumes = {"outside state"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void settingOfALibrary(@Domain(min = 0, max = 9) int x) {
    new Throwable().getStackTrace();
    ToStringBuilder.setDefaultStyle(ToStringStyle.SIMPLE_STYLE);
  }

  @Expect(
      value = "1/1 0/1 0/1",
      assumes = {"outside state"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void settingOfTheJdk(@Domain(min = 0, max = 9) int x) {
    Security.setProperty("reliability.sample", "on");
  }

  @Expect(
      value = "1/1 0/1 0/1",
      assumes = {"outside state"},
      strictly = "7/10 0/1 3/10")
  @ReliabilityTest
  void fileThatOutlivesTheRun(@Domain(min = 0, max = 9) int x) throws Exception {
    if (x > 6) {
      Files.writeString(Path.of("target", "outside-state.txt"), "written");
    }
  }

  @Expect("1/1 0/1 0/1")
  @ReliabilityTest
  void fileInAFolderOfItsOwn(@Domain(min = 0, max = 9) int x, @TempDir Path folder)
      throws Exception {
    Files.writeString(folder.resolve("own.txt"), "written");
  }

  @Expect(
      value = "1/1 0/1 0/1",
      assumes = {"outside state"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void weakReferenceIsNeverCleared() {
    Link link = new Link();
    assertNotNull(new WeakReference<>(link).get());
    assertEquals(0, link.printed);
  }

  @Expect(
      value = "2/5 3/5 0/1",
      assumes = {"outside state"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void likelyPrime(@Domain(min = 0, max = 9) int x) {
    assertTrue(BigInteger.valueOf(x).isProbablePrime(20));
  }

  @Expect(
      value = "3/4 1/4 0/1",
      assumes = {"sample"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  @UsageProfile("four-calls.csv")
  void profileOfObservations(@Domain(min = 0, max = 9) int x) {
    assertTrue(x < 7);
  }
}
