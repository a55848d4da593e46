package linkshed.internal.engine.job;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.UserGroupInformation;

/**
 * Seals text that tasks need and no file may show, such as a password. The key is made for one
 * process, and reaches its tasks among the user's Hadoop credentials, which are no part of a job's
 * settings.
 */
public final class JobSecrets {
  private static final Text KEY = new Text("linkshed-secrets");
  private static final int KEY_BYTES = 32;
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final SecureRandom RANDOM = new SecureRandom();

  private JobSecrets() {}

  /** In the driver, before it plans the job. */
  public static String seal(byte[] secret) throws IOException {
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    byte[] sealed = apply(Cipher.ENCRYPT_MODE, nonce, secret);
    return Base64.getEncoder()
        .encodeToString(
            ByteBuffer.allocate(nonce.length + sealed.length).put(nonce).put(sealed).array());
  }

  public static byte[] unseal(String sealed) throws IOException {
    byte[] bytes = Base64.getDecoder().decode(sealed);
    return apply(
        Cipher.DECRYPT_MODE,
        Arrays.copyOf(bytes, NONCE_BYTES),
        Arrays.copyOfRange(bytes, NONCE_BYTES, bytes.length));
  }

  private static byte[] apply(int mode, byte[] nonce, byte[] bytes) throws IOException {
    try {
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(mode, new SecretKeySpec(key(), "AES"), new GCMParameterSpec(TAG_BITS, nonce));
      return cipher.doFinal(bytes);
    } catch (GeneralSecurityException e) {
      throw new IOException("this task did not get the key to its input's address", e);
    }
  }

  private static synchronized byte[] key() throws IOException {
    UserGroupInformation user = UserGroupInformation.getCurrentUser();
    byte[] key = user.getCredentials().getSecretKey(KEY);
    if (key == null) {
      key = new byte[KEY_BYTES];
      RANDOM.nextBytes(key);
      Credentials credentials = new Credentials();
      credentials.addSecretKey(KEY, key);
      user.addCredentials(credentials);
    }
    return key;
  }
}
