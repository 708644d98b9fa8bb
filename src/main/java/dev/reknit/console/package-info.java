/** Web pages over the same services as the API. */
@NullMarked
package dev.reknit.console;

import org.jspecify.annotations.NullMarked;
