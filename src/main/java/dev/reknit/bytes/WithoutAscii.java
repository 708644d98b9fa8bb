package dev.reknit.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bytes with long runs of ASCII cut short. They are valid UTF-8 exactly if the original is, and far quicker to check. */
final class WithoutAscii extends BlockStream {
    private static final long HIGH_BITS = 0x8080808080808080L;

    private final InputStream in;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 14);

    WithoutAscii(InputStream in) {
        this.in = in;
    }

    @Override
    protected byte @Nullable [] nextBlock() throws IOException {
        byte[] bytes = buffer.array();
        int count = in.readNBytes(bytes, 0, bytes.length);
        int kept = 0;
        int at = 0;
        boolean afterAscii = false;
        for (; at + Long.BYTES <= count; at += Long.BYTES) {
            long word = buffer.getLong(at);
            boolean ascii = (word & HIGH_BITS) == 0;
            if (!ascii || !afterAscii) {
                buffer.putLong(kept, word);
                kept += Long.BYTES;
            }
            afterAscii = ascii;
        }
        System.arraycopy(bytes, at, bytes, kept, count - at);
        return count == 0 ? null : Arrays.copyOf(bytes, kept + count - at);
    }
}
