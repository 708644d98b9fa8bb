/** JSON trees that keep every digit, and definitions bound to records. */
@NullMarked
package dev.reknit.json;

import org.jspecify.annotations.NullMarked;
