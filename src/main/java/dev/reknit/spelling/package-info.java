/** Numbers and dates as people write them, read without guessing. */
@NullMarked
package dev.reknit.spelling;

import org.jspecify.annotations.NullMarked;
