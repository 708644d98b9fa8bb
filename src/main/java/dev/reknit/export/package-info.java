/** Writes a built object in the formats that other tools read, one bean a format. */
@NullMarked
package dev.reknit.export;

import org.jspecify.annotations.NullMarked;
