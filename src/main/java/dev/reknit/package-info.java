/** Reknit: fetch once, rebuild forever. */
@NullMarked
package dev.reknit;

import org.jspecify.annotations.NullMarked;
