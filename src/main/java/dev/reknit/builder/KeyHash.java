package dev.reknit.builder;

import java.nio.ByteBuffer;
import java.security.MessageDigest;

/** Stands for a key on the heap: the first 128 bits of its SHA-256, trusted as the keys of units are. */
record KeyHash(long high, long low) {
    static KeyHash of(byte[] key, MessageDigest sha256) {
        ByteBuffer hash = ByteBuffer.wrap(sha256.digest(key));
        return new KeyHash(hash.getLong(), hash.getLong());
    }
}
