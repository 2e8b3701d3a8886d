package io.github.junitreliability.vm.guest;

import java.io.ByteArrayOutputStream;
import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Objects;

/** Models checksums that are native, and for digests that come from security providers. */
public final class Digests {
  private static final int CRC_POLYNOMIAL = 0xEDB88320;

  private Digests() {}

  static int update(int crc, int next) {
    int bits = ~crc ^ (next & 0xFF);
    for (int i = 0; i < Byte.SIZE; i++) {
      bits = (bits >>> 1) ^ (CRC_POLYNOMIAL * (bits & 1));
    }
    return ~bits;
  }

  static int updateBytes0(int crc, byte[] bytes, int offset, int length) {
    int result = crc;
    for (int i = offset; i < offset + length; i++) {
      result = update(result, bytes[i]);
    }
    return result;
  }

  static MessageDigest getInstance(String algorithm) throws NoSuchAlgorithmException {
    return new Buffered(
        algorithm, Host.digest(Objects.requireNonNull(algorithm), new byte[0]).length);
  }

  /** Gathers the message for the real JVM. */
  private static final class Buffered extends MessageDigest {
    private final ByteArrayOutputStream message = new ByteArrayOutputStream();
    private final int length;

    Buffered(String algorithm, int length) {
      super(algorithm);
      this.length = length;
    }

    /** What threads do to a real digest depends on its provider's own buffers. */
    private ByteArrayOutputStream message() {
      if (Vm.isContested(this)) {
        throw Vm.unmodelled("shares a digest between threads");
      }
      return message;
    }

    @Override
    protected int engineGetDigestLength() {
      return length;
    }

    @Override
    protected void engineUpdate(byte next) {
      message().write(next);
    }

    @Override
    protected void engineUpdate(byte[] bytes, int offset, int count) {
      if (count == 0) {
        return;
      }
      if (offset < 0 || count < 0 || count > bytes.length - offset) {
        throw Vm.unmodelled("digests bytes from outside an array");
      }
      message().write(bytes, offset, count);
    }

    @Override
    protected byte[] engineDigest() {
      byte[] whole = message().toByteArray();
      message().reset();
      try {
        return Host.digest(getAlgorithm(), whole);
      } catch (NoSuchAlgorithmException e) {
        throw Vm.unmodelled("uses a digest that is no longer there");
      }
    }

    @Override
    protected int engineDigest(byte[] bytes, int offset, int count) throws DigestException {
      // Providers differ in what they throw, and in whether they keep the message.
      if (offset < 0 || count < length || count > bytes.length - offset) {
        throw Vm.unmodelled("has no room for a digest");
      }
      return super.engineDigest(bytes, offset, count);
    }

    @Override
    protected void engineReset() {
      message().reset();
    }

    @Override
    public Object clone() {
      Buffered copy = new Buffered(getAlgorithm(), length);
      copy.message.writeBytes(message().toByteArray());
      return copy;
    }
  }
}
