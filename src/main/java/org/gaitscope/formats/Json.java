package org.gaitscope.formats;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.gaitscope.formats.internal.text.JsonStreams;
import org.gaitscope.formats.internal.text.TextDecoder;

/** The one JSON dialect of models, norms and bundles: snake_case, with absent for unknown. */
public final class Json {
    /** A holder, so that streaming readers do not pay for starting the object mapper. */
    private static final class Binding {
        static final ObjectMapper MAPPER = JsonMapper.builder(JsonStreams.FACTORY.copy())
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .defaultPropertyInclusion(
                        JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
                .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
                .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
                .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .build();
    }

    private Json() {}

    public static ObjectMapper mapper() {
        return Binding.MAPPER;
    }

    public static <T> T read(Path file, Class<T> type, String expected) throws IOException {
        try (Reader reader = TextDecoder.open(file)) {
            T value = mapper().readValue(reader, type);
            if (value == null) {
                throw new InputException(file, "is not " + expected + ".");
            }
            return value;
        } catch (JsonProcessingException e) {
            throw new InputException(file, "is not " + expected + JsonStreams.place(e) + ".");
        }
    }

    /** Reads data that ships with the program, by its path under resources/. */
    public static <T> T shipped(String path, Class<T> type) {
        try (InputStream in = Json.class.getResourceAsStream("/org/gaitscope/" + path)) {
            return mapper().readValue(requireNonNull(in, path), type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void write(Path file, Object value) throws IOException {
        byte[] bytes = mapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(value);
        SafeFiles.write(file, out -> {
            out.write(bytes);
            out.write('\n');
        });
    }
}
