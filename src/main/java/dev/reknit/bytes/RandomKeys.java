package dev.reknit.bytes;

import java.security.SecureRandom;
import java.util.Base64;

/** Keys of 256 random bits, as text that is safe in a URL or a header. */
public final class RandomKeys {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int BYTES = 32;

    private RandomKeys() {}

    public static String next() {
        byte[] key = new byte[BYTES];
        RANDOM.nextBytes(key);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(key);
    }
}
