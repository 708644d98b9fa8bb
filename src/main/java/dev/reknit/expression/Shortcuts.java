package dev.reknit.expression;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.reknit.json.Json;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.thisptr.jackson.jq.internal.tree.ArrayConstruction;
import net.thisptr.jackson.jq.internal.tree.IdentifierKeyFieldConstruction;
import net.thisptr.jackson.jq.internal.tree.ObjectConstruction;
import net.thisptr.jackson.jq.internal.tree.PipedQuery;
import net.thisptr.jackson.jq.internal.tree.ThisObject;
import net.thisptr.jackson.jq.internal.tree.TransformPipeComponent;
import net.thisptr.jackson.jq.internal.tree.fieldaccess.BracketExtractFieldAccess;
import net.thisptr.jackson.jq.internal.tree.fieldaccess.IdentifierFieldAccess;
import org.jspecify.annotations.Nullable;

/**
 * Finds a {@link Shortcut} for jq that only picks fields and arranges them, as most keys and options and many mappings
 * do. Such jq cannot run away, so it needs neither the interpreter nor a budget.
 */
final class Shortcuts {
    /** Stands for {@code []} among the stages of a path. */
    private static final Shortcut EACH = input -> null;

    private Shortcuts() {}

    /** A stage that makes a new value. Only the last may, or a chain of them could double a value again and again. */
    private record Construction(Shortcut maker) implements Shortcut {
        @Override
        public @Nullable JsonNode apply(JsonNode input) {
            return maker.apply(input);
        }
    }

    static Shortcut of(Object tree) {
        return join(stages(tree));
    }

    /** What the input goes through, in order. A stage is {@link Shortcut#NONE} where the node is of another kind. */
    private static List<Shortcut> stages(Object node) {
        if (node instanceof ThisObject) {
            return List.of();
        }
        if (node instanceof IdentifierFieldAccess) {
            return after(node, field((String) Nodes.field(node, "field")));
        }
        if (node instanceof BracketExtractFieldAccess) {
            return after(node, EACH);
        }
        if (node instanceof PipedQuery) {
            return ((List<?>) Nodes.field(node, "components"))
                    .stream().flatMap(stage -> stages(stage).stream()).toList();
        }
        if (node instanceof TransformPipeComponent stage) {
            return stages(stage.expr);
        }
        if (node instanceof ArrayConstruction array && array.q != null) {
            return construction(array(stages(array.q)));
        }
        return construction(node instanceof ObjectConstruction object ? object(object) : Shortcut.NONE);
    }

    private static List<Shortcut> construction(Shortcut maker) {
        return List.of(maker.equals(Shortcut.NONE) ? maker : new Construction(maker));
    }

    private static List<Shortcut> after(Object access, Shortcut last) {
        return Stream.concat(stages(Nodes.field(access, "target")).stream(), Stream.of(last))
                .toList();
    }

    private static Shortcut join(List<Shortcut> stages) {
        boolean feedsOnConstruction =
                IntStream.range(1, stages.size()).anyMatch(i -> stages.get(i - 1) instanceof Construction);
        return feedsOnConstruction || stages.contains(Shortcut.NONE) || stages.contains(EACH)
                ? Shortcut.NONE
                : stages.stream().reduce(Shortcut::then).orElse(Shortcut.SAME);
    }

    private static Shortcut field(String name) {
        return input ->
                input.isObject() || input.isNull() ? requireNonNullElse(input.get(name), NullNode.getInstance()) : null;
    }

    private static Shortcut array(List<Shortcut> stages) {
        int each = stages.indexOf(EACH);
        Shortcut ofItem = each < 0 ? Shortcut.NONE : join(stages.subList(each + 1, stages.size()));
        if (ofItem.equals(Shortcut.NONE)) {
            return Shortcut.NONE;
        }
        Shortcut ofList = list -> list.isArray() ? items(list, ofItem) : null;
        return join(
                Stream.concat(stages.stream().limit(each), Stream.of(ofList)).toList());
    }

    private static @Nullable JsonNode items(JsonNode list, Shortcut ofItem) {
        ArrayNode array = Json.NODES.arrayNode(list.size());
        for (JsonNode item : list) {
            JsonNode value = ofItem.apply(item);
            if (value == null) {
                return null;
            }
            array.add(value);
        }
        return array;
    }

    private record Member(String name, Shortcut value) {}

    private static Shortcut object(ObjectConstruction construction) {
        List<Member> members = construction.fields.stream()
                .map(part -> part instanceof IdentifierKeyFieldConstruction named
                        ? new Member(named.key, named.value == null ? field(named.key) : of(named.value))
                        : new Member("", Shortcut.NONE))
                .toList();
        return members.stream().anyMatch(member -> member.value().equals(Shortcut.NONE))
                ? Shortcut.NONE
                : input -> members(input, members);
    }

    private static @Nullable JsonNode members(JsonNode input, List<Member> members) {
        ObjectNode object = Json.NODES.objectNode();
        for (Member member : members) {
            JsonNode value = member.value().apply(input);
            if (value == null) {
                return null;
            }
            object.set(member.name(), value);
        }
        return object;
    }
}
