package dev.lodestar.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A piece of JSON. A scalar is its text, and anything missing is a null. */
public record Node(String text, Map<String, Node> fields, List<Node> items) {
    private static final Node NULL = new Node(null, Map.of(), List.of());

    public static Node parse(String json) {
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            parser.nextToken();
            return read(parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Node read(JsonParser parser) throws IOException {
        JsonToken first = parser.currentToken();
        Node node = new Node(parser.getValueAsString(), new LinkedHashMap<>(), new ArrayList<>());
        while (first.isStructStart() && !parser.nextToken().isStructEnd()) {
            if (first == JsonToken.START_OBJECT) {
                String name = parser.currentName();
                parser.nextToken();
                node.fields.put(name, read(parser));
            } else {
                node.items.add(read(parser));
            }
        }
        return node;
    }

    public Node get(String name) {
        return fields.getOrDefault(name, NULL);
    }

    public Node get(int index) {
        return items.get(index);
    }
}
