/** The provider interface. A provider yields pages and stores nothing. */
@NullMarked
package dev.reknit.provider;

import org.jspecify.annotations.NullMarked;
