/** Calls other servers, and refuses the addresses that must never be called. */
@NullMarked
package dev.reknit.outbound;

import org.jspecify.annotations.NullMarked;
