package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.concrete.rewrite.Influence;
import java.security.Signature;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import org.jspecify.annotations.Nullable;

/** Notices the ciphers and signatures that draw random numbers of their own. */
public final class CryptoProbes {
  private static final Pattern PADS_AT_RANDOM =
      Pattern.compile("(?i)(RSA|EC)(?!.*NoPadding).*|.*ISO10126.*");
  private static final Pattern NEEDS_NO_IV =
      Pattern.compile("(?i)(?!PBE|ChaCha)[^/]*(/(ECB|NONE|KW|KWP)/.*)?");
  private static final Pattern SIGNS_ALIKE = Pattern.compile("(?i).*withRSA|Ed.*");

  private CryptoProbes() {}

  /** A cipher is about to be initialised, with or without parameters such as an IV. */
  public static void initialising(
      @Nullable Object receiver, int mode, boolean hasParameters, Class<?> in) {
    if (receiver instanceof Cipher cipher
        && (mode == Cipher.ENCRYPT_MODE || mode == Cipher.WRAP_MODE)) {
      String algorithm = cipher.getAlgorithm();
      if (PADS_AT_RANDOM.matcher(algorithm).matches()
          || !(hasParameters || NEEDS_NO_IV.matcher(algorithm).matches())) {
        Probes.notice(Influence.RANDOMNESS, in);
      }
    }
  }

  /** A signature is about to be made. */
  public static void signing(@Nullable Object receiver, Class<?> in) {
    if (receiver instanceof Signature signature
        && !SIGNS_ALIKE.matcher(signature.getAlgorithm()).matches()) {
      Probes.notice(Influence.RANDOMNESS, in);
    }
  }
}
