package dev.reknit.builder;

import dev.reknit.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Links nodes to their parents, and finds out why a node reaches no root. */
final class Forest {
    record Node(String id, @Nullable String parent, int position, List<Node> children) {}

    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Map<Integer, String> refused;

    /** For each node that was followed upwards: why it reaches no root, or empty if it does. */
    private final Map<String, Optional<String>> faults = new HashMap<>();

    /** @param refused where reasons are put, by position */
    Forest(Map<Integer, String> refused) {
        this.refused = refused;
    }

    void add(String id, @Nullable String parent, int position) {
        Node earlier = nodes.put(id, new Node(id, parent, position, new ArrayList<>(0)));
        if (earlier != null) {
            refused.put(
                    earlier.position(),
                    "duplicate: a later node has the id " + Problem.quote(id)
                            + "; give the recipe a key if it restates this one");
        }
    }

    /** Returns the roots. Siblings keep the order in which they first appeared. */
    List<Node> link() {
        List<Node> roots = new ArrayList<>();
        for (Node node : nodes.values()) {
            Optional<String> fault = trace(node);
            Node parent = nodes.get(node.parent());
            if (fault.isPresent()) {
                refused.put(node.position(), fault.get());
            } else {
                (parent == null ? roots : parent.children()).add(node);
            }
        }
        return roots;
    }

    Stream<Node> rooted() {
        return nodes.values().stream().filter(node -> !refused.containsKey(node.position()));
    }

    /** Climbs to a root or to a node already judged, and gives everything on the way the same verdict. */
    private Optional<String> trace(Node start) {
        Set<String> climbed = new HashSet<>();
        Node node = start;
        Optional<String> fault = faults.get(node.id());
        while (fault == null) {
            Node parent = nodes.get(node.parent());
            if (!climbed.add(node.id())) {
                fault = Optional.of("cycle: the parents lead back to " + Problem.quote(node.id()));
            } else if (parent == null) {
                String child = node.id();
                fault = Optional.ofNullable(node.parent())
                        .map(missing -> "orphan: " + Problem.quote(missing) + ", the parent of " + Problem.quote(child)
                                + ", is missing");
            } else {
                node = parent;
                fault = faults.get(node.id());
            }
        }
        for (String id : climbed) {
            faults.put(id, fault);
        }
        return fault;
    }
}
