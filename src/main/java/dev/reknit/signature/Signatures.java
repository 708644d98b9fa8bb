package dev.reknit.signature;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reknit.bytes.ByteSource;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.http.HttpHeaders;

final class Hmac {
    private static final String ALGORITHM = "HmacSHA256";
    private static final long TOLERANCE_SECONDS = 300;

    private Hmac() {}

    static byte[] of(byte[] key, String prefix, ByteSource body) throws IOException {
        try (InputStream in = body.open()) {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(key, ALGORITHM));
            mac.update(prefix.getBytes(UTF_8));
            byte[] buffer = new byte[1 << 14];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                mac.update(buffer, 0, count);
            }
            return mac.doFinal();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java runtime has HMAC-SHA256", e);
        }
    }

    static String header(HttpHeaders headers, String name) {
        return Optional.ofNullable(headers.getFirst(name))
                .orElseThrow(() -> refused("The header " + name + " is missing. Set the same secret at the sender."));
    }

    /** Compares in constant time. */
    static void requireAmong(String expected, Stream<String> given) {
        if (given.noneMatch(candidate -> MessageDigest.isEqual(candidate.getBytes(UTF_8), expected.getBytes(UTF_8)))) {
            throw refused(
                    "The signature does not match. Check that the sender and the connection have the same webhookSecret.");
        }
    }

    static void requireFresh(String epochSeconds, Instant now) {
        if (!epochSeconds.matches("\\d{1,12}")
                || Math.abs(Long.parseLong(epochSeconds) - now.getEpochSecond()) > TOLERANCE_SECONDS) {
            throw refused(
                    "The signature's time is more than five minutes from now. Check both clocks, and send it again.");
        }
    }

    private static Problem refused(String detail) {
        return new Problem(Code.BAD_SIGNATURE, detail);
    }
}
