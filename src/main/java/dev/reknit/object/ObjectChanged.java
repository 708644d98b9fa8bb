package dev.reknit.object;

import dev.reknit.stub.Revision;

/** Published inside the transaction that makes the revision. */
public record ObjectChanged(Revision revision) {}
