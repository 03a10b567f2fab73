package org.gaitscope.clinic.internal.store;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How identifiers and names are compared, given that they are typed by hand and pasted from other programs. */
public final class Identifiers {
    /** Controls, format characters, and the fillers and selectors that draw nothing. */
    private static final Pattern INVISIBLE = Pattern.compile(
            "[\\p{Cc}\\p{Cf}\\x{34F}\\x{115F}\\x{1160}\\x{17B4}\\x{17B5}\\x{180B}-\\x{180F}\\x{2800}\\x{3164}\\x{FE00}-\\x{FE0F}\\x{FFA0}\\x{E0100}-\\x{E01EF}]");

    private static final Pattern SPACE = Pattern.compile("\\r\\n|[\\p{Z}\\t\\r\\n]");
    private static final Pattern ACCENT = Pattern.compile("\\p{M}");
    private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Pd}_]+");

    private Identifiers() {}

    /** What can be seen of it. Two that look the same are the same. */
    public static String visible(String text) {
        String shown = INVISIBLE.matcher(SPACE.matcher(text).replaceAll(" ")).replaceAll("");
        return Normalizer.normalize(shown, Normalizer.Form.NFC).strip();
    }

    /** Without case and accents. */
    public static String folded(String text) {
        return ACCENT.matcher(Normalizer.normalize(visible(text), Normalizer.Form.NFKD))
                .replaceAll("")
                .toUpperCase(Locale.ROOT);
    }

    /** Without spacing either. Two that then agree may be one person's. */
    public static String gist(String identifier) {
        return SEPARATORS.matcher(folded(identifier)).replaceAll("");
    }

    /** A name in whatever order it was written. */
    public static String sortedWords(String name) {
        return Stream.of(folded(name).split("[\\s,]+"))
                .sorted()
                .collect(Collectors.joining(" "))
                .strip();
    }
}
