package dev.lodestar.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Jackson's generator, without its checked exceptions: a {@link PrintWriter} throws none. */
final class Json {
    private interface Write {
        void run() throws IOException;
    }

    private final JsonGenerator generator;

    Json(PrintWriter out) {
        try {
            generator = new JsonFactory().createGenerator(out).setRootValueSeparator(null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Json object() {
        return write(generator::writeStartObject);
    }

    Json object(String name) {
        return write(() -> generator.writeObjectFieldStart(name));
    }

    Json array(String name) {
        return write(() -> generator.writeArrayFieldStart(name));
    }

    /** Closes the innermost object or array. */
    Json end() {
        return write(generator.getOutputContext().inArray() ? generator::writeEndArray : generator::writeEndObject);
    }

    Json field(String name, @Nullable String value) {
        return write(() -> generator.writeStringField(name, value));
    }

    Json field(String name, long value) {
        return write(() -> generator.writeNumberField(name, value));
    }

    Json field(String name, boolean value) {
        return write(() -> generator.writeBooleanField(name, value));
    }

    Json strings(String name, Map<String, String> fields) {
        object(name);
        fields.forEach(this::field);
        return end();
    }

    Json strings(String name, List<String> items) {
        array(name);
        items.forEach(item -> write(() -> generator.writeString(item)));
        return end();
    }

    /** JSON has no infinity, so that is null. */
    Json decimal(String name, double value) {
        return Double.isFinite(value) ? write(() -> generator.writeNumberField(name, value)) : field(name, null);
    }

    void flush() {
        write(generator::flush);
    }

    private Json write(Write write) {
        try {
            write.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }
}
