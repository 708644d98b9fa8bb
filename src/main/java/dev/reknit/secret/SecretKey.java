package dev.reknit.secret;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reknit.bytes.Hmac;
import dev.reknit.bytes.Sha256;
import dev.reknit.json.Binding;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.security.crypto.encrypt.AesGcmBytesEncryptor;
import org.springframework.security.crypto.encrypt.BytesEncryptor;

/** AES-256-GCM under a key that is derived from text. The derivation is part of the storage format. */
final class SecretKey {
    private static final byte[] SALT = "dev.reknit.secret".getBytes(UTF_8);
    private static final int ITERATIONS = 100_000;
    private static final int BITS = 256;

    private final BytesEncryptor cipher;
    private final byte[] signingKey;

    /** The owner is sealed with the values, so that a row copied over another does not open. */
    record Plain(String owner, Map<String, String> values) {}

    SecretKey(String text) {
        try {
            byte[] key = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(text.toCharArray(), SALT, ITERATIONS, BITS))
                    .getEncoded();
            cipher = AesGcmBytesEncryptor.withSecretKey(new SecretKeySpec(key, "AES"))
                    .build();
            signingKey = Sha256.start().digest(key);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java runtime has PBKDF2", e);
        }
    }

    byte[] seal(String owner, Map<String, String> values) {
        return cipher.encrypt(Binding.write(new Plain(owner, values)).getBytes(UTF_8));
    }

    String sign(String text) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(Hmac.of(signingKey, text));
    }

    /** Empty if it was sealed under another key. */
    Optional<Map<String, String>> open(StoredSecret secret) {
        try {
            return Optional.of(Binding.read(new String(cipher.decrypt(secret.sealed()), UTF_8), Plain.class))
                    .filter(plain -> plain.owner().equals(secret.owner()))
                    .map(Plain::values);
        } catch (IllegalStateException | IllegalArgumentException wrongKey) {
            return Optional.empty();
        }
    }
}
