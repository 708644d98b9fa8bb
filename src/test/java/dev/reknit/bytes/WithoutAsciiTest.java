package dev.reknit.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class WithoutAsciiTest {
    @Test
    void isValidUtf8ExactlyIfTheOriginalIs() throws IOException {
        Random random = new Random(1);
        Set<Boolean> verdicts = new HashSet<>();
        for (int run = 0; run < 2000; run++) {
            // A character that is whole, or parted by ASCII, near the end of a group or of a block.
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            text.writeBytes(new byte[(random.nextBoolean() ? 64 : 1 << 14) - random.nextInt(4)]);
            byte[] character = "→".getBytes(UTF_8);
            int cut = 1 + random.nextInt(2);
            text.write(character, 0, cut);
            text.writeBytes(new byte[32 * random.nextInt(3)]);
            text.write(character, cut, character.length - cut);
            text.writeBytes(new byte[random.nextInt(100)]);
            byte[] original = text.toByteArray();

            byte[] shortened = new WithoutAscii(new ByteArrayInputStream(original)).readAllBytes();

            assertThat(isUtf8(shortened)).as("run %d", run).isEqualTo(isUtf8(original));
            assertThat(shortened).hasSizeLessThan(300);
            verdicts.add(isUtf8(original));
        }
        assertThat(verdicts).hasSize(2);
    }

    private static boolean isUtf8(byte[] bytes) {
        return new String(bytes, UTF_8).indexOf('\ufffd') < 0;
    }
}
