package dev.reknit.expression;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.Optional;
import org.springframework.util.ReflectionUtils;

/** Reads the private fields of jackson-jq's tree, which has no visitor. */
final class Nodes {
    private Nodes() {}

    static Object field(Object node, String name) {
        return find(node, name).orElseThrow();
    }

    static Optional<Object> find(Object node, String name) {
        Field field = requireNonNull(ReflectionUtils.findField(node.getClass(), name), name);
        ReflectionUtils.makeAccessible(field);
        return Optional.ofNullable(ReflectionUtils.getField(field, node));
    }
}
