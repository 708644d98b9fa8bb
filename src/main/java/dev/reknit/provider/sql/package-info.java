/** Tables and queries of SQL databases, read only. */
@NullMarked
package dev.reknit.provider.sql;

import org.jspecify.annotations.NullMarked;
