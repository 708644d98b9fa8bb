package dev.reknit.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bytes with long runs of ASCII cut short. They are valid UTF-8 exactly if the original is, and far quicker to check. */
final class WithoutAscii extends BlockStream {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final long HIGH_BITS = 0x8080808080808080L;
    private static final int GROUP = 4 * Long.BYTES;

    private final InputStream in;
    private final byte[] bytes = new byte[1 << 14];

    WithoutAscii(InputStream in) {
        this.in = in;
    }

    @Override
    protected byte @Nullable [] nextBlock() throws IOException {
        int count = in.readNBytes(bytes, 0, bytes.length);
        int kept = 0;
        for (int at = 0; at < count; ) {
            // One group stays, whatever it holds, so that what lies on either side of a run is not joined.
            int length = Math.min(GROUP, count - at);
            boolean ascii = length == GROUP && isAscii(at);
            System.arraycopy(bytes, at, bytes, kept, length);
            kept += length;
            at = ascii ? endOfAscii(at + length, count) : at + length;
        }
        return count == 0 ? null : Arrays.copyOf(bytes, kept);
    }

    private int endOfAscii(int start, int count) {
        int at = start;
        while (at <= count - GROUP && isAscii(at)) {
            at += GROUP;
        }
        return at;
    }

    private boolean isAscii(int group) {
        return ((word(group, 0) | word(group, 1) | word(group, 2) | word(group, 3)) & HIGH_BITS) == 0;
    }

    private long word(int group, int index) {
        return (long) LONGS.get(bytes, group + index * Long.BYTES);
    }
}
