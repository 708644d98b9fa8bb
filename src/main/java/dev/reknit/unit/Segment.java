package dev.reknit.unit;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdException;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.hibernate.annotations.Immutable;

/** A compressed slice of a unit, so that no unit has to fit in memory. Every slice but the last is full. */
@Entity
@Immutable
@Table(name = "unit_segment")
class Segment {
    static final int SIZE = 1 << 20;

    /** In one transaction. */
    static final int MOST_AT_ONCE = 8;

    private static final int COMPRESSION_LEVEL = 2;

    @EmbeddedId
    @SuppressWarnings("UnusedVariable") // Queries read it.
    private Place place;

    private byte[] frame;

    @Embeddable
    record Place(String unitKey, int ordinal) {}

    protected Segment() {}

    Segment(String unitKey, int ordinal, byte[] raw) {
        place = new Place(unitKey, ordinal);
        try (ZstdCompressCtx zstd = new ZstdCompressCtx()) {
            // The last segment is checked by the unit's hash before it is used; the others cannot wait for that.
            frame = zstd.setLevel(COMPRESSION_LEVEL)
                    .setChecksum(raw.length == SIZE)
                    .compress(raw);
        }
    }

    static byte[] inflate(byte[] frame) {
        long size = Zstd.getFrameContentSize(frame);
        if (size < 0 || size > SIZE) {
            throw new ZstdException(Zstd.errCorruptionDetected(), "The frame states no possible size");
        }
        return Zstd.decompress(frame, (int) size);
    }

    int storedSize() {
        return frame.length;
    }
}
