package dev.reknit.format;

import dev.reknit.settings.Limits;
import java.io.IOException;
import java.io.InputStream;

final class Inflation {
    private Inflation() {}

    /** Counts the bytes of a stream that is being unpacked, and gives up once they pass {@code room}. */
    static long measure(InputStream in, long room, Limits limits) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            size += count;
            if (size > room) {
                throw limits.inflatesTooFar();
            }
        }
        return size;
    }
}
