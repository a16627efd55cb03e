package cupola.workspace.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.format.text.Verbatim;
import cupola.workspace.piece.SourceKey;

/** Mirrors one of a project's {@code sourceKeys}, by which its settings find their sources in a new export. */
record SourceKeyJson(
        @JsonProperty(required = true) String id, @Verbatim String name, boolean numbered, String sound) {
    static SourceKeyJson of(SourceKey key) {
        return new SourceKeyJson(key.id(), key.name(), key.numbered(), key.sound());
    }

    SourceKey toKey() {
        return new SourceKey(id, name, numbered, sound);
    }
}
