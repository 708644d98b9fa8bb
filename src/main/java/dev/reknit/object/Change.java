package dev.reknit.object;

import dev.reknit.stub.Revision;
import dev.reknit.unit.Payload;
import dev.reknit.unit.UnitUse;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A change to a stub's list.
 *
 * @param append whether the units follow the list or take its place
 * @param payload the bytes of a unit that is not stored yet
 * @param alsoCommit runs in the same transaction, given the resulting revision, even if that is the old one
 */
public record Change(
        String recipe,
        boolean append,
        List<UnitUse> units,
        Revision.Cause cause,
        @Nullable Payload payload,
        Consumer<Revision> alsoCommit) {}
