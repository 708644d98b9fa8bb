package dev.reknit.json;

import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import java.io.StringReader;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Finds where in its text a definition was refused, for an editor to point at. */
public final class Places {
    private static final Pattern PATH = Pattern.compile("([\\w$.\\[\\]-]+): ");
    private static final Pattern LINE = Pattern.compile("at line (\\d{1,6}),");

    private Places() {}

    /** From 1; 0 if the problem names no place. */
    public static int lineOf(Problem problem, String source) {
        Matcher path = PATH.matcher(problem.detail());
        int named = LINE.matcher(problem.detail())
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .findFirst()
                .orElse(0);
        if (problem.code() != Code.INVALID_DEFINITION) {
            return 0;
        }
        try {
            return path.lookingAt()
                    ? follow(new org.yaml.snakeyaml.Yaml().compose(new StringReader(source)), path.group(1), named)
                    : named;
        } catch (YAMLException onlyJson) {
            return 0;
        }
    }

    /** Goes as far as the path exists. Within a literal block, a line of the expression is a line of the text. */
    private static int follow(@Nullable Node root, String path, int lineInValue) {
        Node node = root;
        int line = 0;
        for (String step : StringUtils.tokenizeToStringArray(path, ".[]")) {
            if (node instanceof SequenceNode list
                    && step.matches("\\d{1,6}")
                    && Integer.parseInt(step) < list.getValue().size()) {
                node = list.getValue().get(Integer.parseInt(step));
                line = node.getStartMark().getLine() + 1;
            } else if (node instanceof MappingNode mapping) {
                Optional<NodeTuple> field = mapping.getValue().stream()
                        .filter(tuple -> tuple.getKeyNode() instanceof ScalarNode key
                                && key.getValue().equals(step))
                        .findFirst();
                node = field.map(NodeTuple::getValueNode).orElse(null);
                line = field.map(tuple -> tuple.getKeyNode().getStartMark().getLine() + 1)
                        .orElse(line);
            }
        }
        return node instanceof ScalarNode scalar && scalar.getScalarStyle() == DumperOptions.ScalarStyle.LITERAL
                ? line + lineInValue
                : line;
    }
}
