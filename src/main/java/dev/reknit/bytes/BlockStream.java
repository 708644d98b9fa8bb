package dev.reknit.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A stream over blocks that are loaded one at a time. */
public abstract class BlockStream extends InputStream {
    private byte[] block = new byte[0];
    private int position;

    /** Returns null at the end, as often as it is asked. */
    protected abstract byte @Nullable [] nextBlock() throws IOException;

    @Override
    public final int read() throws IOException {
        return fill() ? block[position++] & 0xff : -1;
    }

    @Override
    public final int read(byte[] target, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, block.length - position);
        System.arraycopy(block, position, target, offset, count);
        position += count;
        return count;
    }

    /** Hands over a last block as it is, where the JDK would copy it twice. */
    @Override
    public final byte[] readNBytes(int length) throws IOException {
        if (!fill() || position > 0 || block.length > length) {
            return super.readNBytes(length);
        }
        byte[] first = block;
        position = first.length;
        byte[] rest = super.readNBytes(length - first.length);
        return rest.length == 0
                ? first
                : ByteBuffer.allocate(first.length + rest.length)
                        .put(first)
                        .put(rest)
                        .array();
    }

    /** Never 0 before the end: gzip asks in order to learn whether another member follows. */
    @Override
    public final int available() throws IOException {
        return fill() ? block.length - position : 0;
    }

    private boolean fill() throws IOException {
        while (position == block.length) {
            byte[] next = nextBlock();
            if (next == null) {
                return false;
            }
            block = next;
            position = 0;
        }
        return true;
    }
}
