package dev.reknit.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.reknit.json.Json;
import java.util.Set;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * One XML element as JSON. Attributes are {@code "@name"}; children are lists by name, however many there are, so that
 * one child and two have the same shape; an element with only text is that text, and an empty one is null.
 */
final class XmlElements {
    private static final int ELEMENT_WEIGHT = 250;

    private final XMLStreamReader xml;
    private final @Nullable Set<String> lists;
    private final Input.Room room;

    XmlElements(XMLStreamReader xml, Input input) {
        this.xml = xml;
        this.lists = input.options().lists();
        this.room = input.room();
    }

    static boolean isText(int event) {
        return event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA;
    }

    /** Reads from the element's start tag to its end tag. */
    JsonNode read() throws XMLStreamException {
        room.take(ELEMENT_WEIGHT);
        ObjectNode element = Json.NODES.objectNode();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            String prefix = xml.getAttributePrefix(i);
            String name = "@" + (StringUtils.hasLength(prefix) ? prefix + ":" : "") + xml.getAttributeLocalName(i);
            element.set(name, room.take(TextNode.valueOf(xml.getAttributeValue(i))));
        }
        StringBuilder text = new StringBuilder();
        for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                addChild(element, xml.getLocalName());
            } else if (isText(event)) {
                room.take(2L * xml.getTextLength());
                text.append(xml.getText());
            }
        }
        String content = text.toString().strip();
        if (element.isEmpty()) {
            return content.isEmpty() ? NullNode.getInstance() : TextNode.valueOf(content);
        }
        return content.isEmpty() ? element : element.put("#text", content);
    }

    private void addChild(ObjectNode parent, String name) throws XMLStreamException {
        if (lists == null || lists.contains(name)) {
            parent.withArrayProperty(name).add(read());
        } else if (parent.has(name)) {
            throw Decoder.unreadable("<%s> repeats at line %d. Add it to read.lists."
                    .formatted(name, xml.getLocation().getLineNumber()));
        } else {
            parent.set(name, read());
        }
    }
}
