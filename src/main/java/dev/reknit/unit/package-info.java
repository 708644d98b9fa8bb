/** Stores and reads immutable bytes, once each, under their SHA-256. */
@NullMarked
package dev.reknit.unit;

import org.jspecify.annotations.NullMarked;
