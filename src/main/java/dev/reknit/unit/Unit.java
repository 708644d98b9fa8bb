package dev.reknit.unit;

import dev.reknit.bytes.ByteSource;

/** A unit as a build gets it. Its bytes are loaded when they are read. */
public record Unit(UnitUse use, ByteSource bytes) {}
