package org.gaitscope.learning;

import java.util.stream.Stream;
import org.gaitscope.motion.Words;

/** What a method has learnt. Its JSON is its file. */
public interface Model {
    Method method();

    Card card();

    /** Tells one model from another wherever a finding is kept. */
    default String version() {
        return Words.id(method()) + "-"
                + Card.hash(Stream.of(card().dataHash(), card().trainedOn())).substring(0, 8);
    }
}
