/** Webhook signatures, one bean a scheme. */
@NullMarked
package dev.reknit.signature;

import org.jspecify.annotations.NullMarked;
