package dev.reknit.provider;

import dev.reknit.unit.Payload;
import org.jspecify.annotations.Nullable;

/**
 * @param name a file name, if that helps to tell the format
 * @param origin where it came from, without credentials
 */
public record Page(
        Payload payload, String mediaType, @Nullable String name, String origin) {}
