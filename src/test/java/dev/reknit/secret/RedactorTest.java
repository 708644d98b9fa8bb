package dev.reknit.secret;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class RedactorTest {
    @Test
    void findsASecretWhereverBlocksEnd() throws IOException {
        Redactor redactor = new Redactor();
        redactor.add("sécret-value");
        for (int before = 65_520; before <= 65_540; before++) {
            String text = "x".repeat(before) + "sécret-value" + "y".repeat(before % 3 * 65_536) + "sécret-value";

            assertThat(redactor.redact(new ByteArrayInputStream(text.getBytes(UTF_8)))
                            .readAllBytes())
                    .isEqualTo(text.replace("sécret-value", "REDACTED").getBytes(UTF_8));
        }
    }

    @Test
    void aShortSecretLeavesDataAloneButNotMessages() {
        Redactor redactor = new Redactor();
        redactor.add("open");

        assertThat(redactor.redactData("state: open")).isEqualTo("state: open");
        assertThat(redactor.redact("password open")).isEqualTo("password REDACTED");
    }
}
