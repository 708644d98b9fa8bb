package dev.reknit.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpoolTest {
    @Test
    void readsBackWhatWasAppendedOnBothSidesOfTheSpill() throws IOException {
        Random random = new Random(1);
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        try (Spool spool = new Spool()) {
            while (expected.size() < 3_000_000) {
                byte[] bytes = new byte[random.nextInt(200_000)];
                random.nextBytes(bytes);

                long offset = spool.append(bytes, bytes.length);

                byte[] read = new byte[bytes.length];
                spool.read(offset, read, 0, read.length);
                assertThat(read).isEqualTo(bytes);
                expected.write(bytes);
            }
            assertThat(spool.open().readAllBytes()).isEqualTo(expected.toByteArray());
            assertThat(spool.heapBytes()).isZero();
        }
    }
}
