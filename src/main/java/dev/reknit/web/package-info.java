/** What all routes share: problem documents, raw bodies, streaming, paging and the API's description. */
@NullMarked
package dev.reknit.web;

import org.jspecify.annotations.NullMarked;
