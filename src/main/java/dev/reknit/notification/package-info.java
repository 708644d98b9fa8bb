/** Tells people and programs what happened, one bean a kind of channel. */
@NullMarked
package dev.reknit.notification;

import org.jspecify.annotations.NullMarked;
