package dev.reknit.fetch;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.reknit.builder.Content;
import dev.reknit.builder.Item;
import dev.reknit.builder.Items;
import dev.reknit.builder.Stub;
import dev.reknit.bytes.Sha256;
import dev.reknit.expression.ExpressionFailure;
import dev.reknit.format.ReadOptions;
import dev.reknit.json.Binding;
import dev.reknit.json.Definition;
import dev.reknit.json.Json;
import dev.reknit.object.Builds;
import dev.reknit.object.RebuildService;
import dev.reknit.provider.Cursors;
import dev.reknit.provider.Resource;
import dev.reknit.recipe.Keys;
import dev.reknit.recipe.Outcome;
import dev.reknit.recipe.Recipe;
import dev.reknit.recipe.RecipeCompiler;
import dev.reknit.recipe.RecipeId;
import dev.reknit.recipe.Step;
import dev.reknit.stub.Revision;
import dev.reknit.stub.Stubs;
import dev.reknit.unit.UnitStore;
import dev.reknit.unit.UnitUse;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/**
 * Which raw record each key of an object has, whatever its recipe makes of it. It is an ordinary build with a recipe of
 * its own, so it is cached and follows appends as any other.
 */
@Component
class RawIndex {
    private static final int HASH_LENGTH = 32;

    private final Builds builds;
    private final RebuildService rebuilds;
    private final Stubs stubs;
    private final UnitStore units;

    RawIndex(Builds builds, RebuildService rebuilds, Stubs stubs, UnitStore units) {
        this.builds = builds;
        this.rebuilds = rebuilds;
        this.stubs = stubs;
        this.units = units;
    }

    /** What is kept of a raw record. */
    record Mark(String hash, JsonNode updated, boolean deleted) {
        static Mark of(JsonNode record, Resource.Identity identity) {
            return new Mark(
                    Sha256.hex(Json.bytes(record)).substring(0, HASH_LENGTH),
                    Optional.ofNullable(identity.updated())
                            .flatMap(jq -> jq.optional(record))
                            .orElse(NullNode.getInstance()),
                    identity.deleted() != null && identity.deleted().holds(record));
        }

        static Mark of(Item item) {
            JsonNode parts = item.value();
            return new Mark(parts.get(0).textValue(), parts.get(1), parts.get(2).booleanValue());
        }

        JsonNode pack() {
            return Json.NODES.arrayNode().add(hash).add(updated).add(deleted);
        }

        /** At the same instant, a deletion is the later of the two. */
        boolean isOlderThan(Mark stored) {
            int order = updated.isNull() ? 0 : Cursors.compare(updated, stored.updated);
            return order < 0 || (order == 0 && stored.deleted && !deleted);
        }
    }

    /** The index of a revision, built when it is first asked. */
    Function<String, Optional<Mark>> of(Revision revision, Resource.Identity identity) {
        Supplier<Items> items = SingletonSupplier.of(() -> {
            Recipe recipe = recipe(identity);
            Stub stub = new Stub(
                    recipe.type(),
                    revision.object().id(),
                    "",
                    revision.number(),
                    stubs.stub(revision).units());
            return builds.attempt(
                            stub, new RecipeId("raw index " + Sha256.hex(Binding.write(identity)), 1), recipe, units)
                    .items();
        });
        return key -> items.get().find(key).map(Mark::of);
    }

    /** Whether the pages hold any record that the index lacks in that very state. */
    boolean bringsNews(List<UnitUse> pages, Function<String, Optional<Mark>> index, Resource.Identity identity) {
        Recipe recipe = recipe(identity);
        Content fresh = rebuilds.rebuild(Stub.unsaved(recipe.type(), pages), recipe, units)
                .content();
        return !fresh.rejected().isEmpty()
                || fresh.items().from(0).anyMatch(item -> !isSame(index.apply(item.key()), Mark.of(item)));
    }

    static boolean has(JsonNode record, Function<String, Optional<Mark>> index, Resource.Identity identity) {
        try {
            return isSame(index.apply(Keys.of(identity.key(), record)), Mark.of(record, identity));
        } catch (ExpressionFailure noKey) {
            return false;
        }
    }

    private static boolean isSame(Optional<Mark> stored, Mark mark) {
        return stored.filter(found -> found.hash().equals(mark.hash())).isPresent();
    }

    private static Recipe recipe(Resource.Identity identity) {
        Step.Action mark = record -> {
            try {
                return new Outcome.Kept(Mark.of(record, identity).pack());
            } catch (ExpressionFailure failure) {
                return new Outcome.Rejected(failure.reason());
            }
        };
        return new Recipe(
                RecipeCompiler.DEFAULT_TYPE,
                identity.records(),
                identity.events(),
                identity.key(),
                null,
                requireNonNullElse(identity.read(), ReadOptions.DETECT),
                List.of(mark),
                Definition.of(null, ""));
    }
}
