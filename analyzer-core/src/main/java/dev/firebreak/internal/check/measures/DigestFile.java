package dev.firebreak.internal.check.measures;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.firebreak.api.FirebreakException;
import dev.firebreak.internal.code.source.Texts;
import dev.firebreak.internal.spark.runs.Figures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes and reads a {@link Digest}: JSON, with one line for each place, in an order that the code alone decides. */
public final class DigestFile {
    private static final String FORMAT = "firebreak-measurements";
    private static final int VERSION = 1;
    private static final int START_BYTES = 1024;

    private record Entry(Anchor at, Figures figures) {}

    private DigestFile() {}

    private static ObjectMapper mapper() {
        return new ObjectMapper()
                .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);
    }

    public static String write(Digest digest) {
        ObjectMapper mapper = mapper();
        return digest.places().entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Anchor.ORDER))
                .map(place -> "\n" + mapper.valueToTree(new Entry(place.getKey(), place.getValue())))
                .collect(Collectors.joining(
                        ",", "{\"format\":\"" + FORMAT + "\",\"version\":" + VERSION + ",\"places\":[", "\n]}\n"));
    }

    /** Whether a file is missing, empty or a digest; also a damaged one, as after a merge conflict. */
    public static boolean mayReplace(Path file) {
        if (!Files.isRegularFile(file)) {
            return true;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String start = Texts.decode(in.readNBytes(START_BYTES));
            return start.isBlank() || start.contains(FORMAT);
        } catch (IOException e) {
            throw new FirebreakException("cannot read " + file + ": " + Texts.reason(e), e);
        }
    }

    public static Digest read(Path file) {
        ObjectMapper mapper = mapper();
        try {
            JsonNode top = mapper.readTree(Texts.decode(Files.readAllBytes(file)));
            if (!top.path("format").asText().equals(FORMAT)
                    || !top.path("places").isArray()) {
                throw new FirebreakException(
                        file + " holds no measurements; `firebreak measure` makes them of an event log");
            }
            if (top.path("version").asInt() != VERSION) {
                throw new FirebreakException(file + " holds measurements of version "
                        + top.path("version").asInt() + ", which this release of Firebreak cannot read");
            }
            Map<Anchor, Figures> places = new HashMap<>();
            for (JsonNode place : top.path("places")) {
                Entry entry = place.isObject() ? mapper.treeToValue(place, Entry.class) : null;
                if (entry == null || entry.figures().values().containsValue(null)) {
                    throw new FirebreakException(file + " is damaged: a place has no figures");
                }
                places.merge(entry.at(), entry.figures(), Figures::orLarger);
            }
            return new Digest(places);
        } catch (JsonProcessingException e) {
            throw new FirebreakException(
                    file + " is damaged: "
                            + e.getOriginalMessage().lines().findFirst().orElse(""),
                    e);
        } catch (IOException e) {
            throw new FirebreakException("cannot read the measurements in " + file + ": " + Texts.reason(e), e);
        }
    }
}
