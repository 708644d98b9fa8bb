package dev.reknit.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PagedBytesTest {
    @Test
    void actsAsOneArrayOfZeros() {
        Random random = new Random(1);
        ByteBuffer model = ByteBuffer.allocate(300_000).order(ByteOrder.nativeOrder());
        PagedBytes paged = new PagedBytes();

        for (int step = 1; step < model.capacity() / Long.BYTES; step += 7) {
            int offset = random.nextInt(step) * Long.BYTES;
            assertThat(paged.getLong(offset)).isEqualTo(model.getLong(offset));
            long value = random.nextLong();
            paged.putLong(offset, value);
            model.putLong(offset, value);
            paged.putInt(offset + Integer.BYTES, step);
            model.putInt(offset + Integer.BYTES, step);
        }

        PagedBytes copy = paged.copyOf(model.capacity());
        paged.putInt(0, -1);
        assertThat(IntStream.range(0, model.capacity() / Integer.BYTES).map(i -> i * Integer.BYTES))
                .allMatch(offset -> copy.getInt(offset) == model.getInt(offset));
        assertThat(copy.getLong(1L << 40)).isZero();
    }

    @Test
    void littleContentTakesLittleMemory() {
        PagedBytes paged = new PagedBytes();

        paged.putLong(96, 1);

        assertThat(paged.heapBytes()).isEqualTo(128);
    }
}
