package org.gaitscope.report;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.gaitscope.motion.Words;

/** Finds a font for each letter: Liberation Sans for Latin, Greek and Cyrillic, else one of the system's, else a question mark and a warning. */
final class Fonts {
    /** Letters that share a font. */
    record Run(PDFont font, String text) {}

    private final PDDocument document;
    private final List<PDFont> loaded = new ArrayList<>();
    private final Map<Integer, Optional<PDFont>> known = new HashMap<>();
    private final Set<Character.UnicodeScript> unprintable = new TreeSet<>();

    Fonts(PDDocument document) throws IOException {
        this.document = document;
        try (InputStream in =
                PDDocument.class.getResourceAsStream("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf")) {
            loaded.add(PDType0Font.load(document, in));
        }
    }

    List<Run> runs(String text) {
        List<Run> runs = new ArrayList<>();
        Normalizer.normalize(text, Normalizer.Form.NFC)
                .replaceAll("[\\p{Cc}\\p{Z}]", " ")
                .replaceAll("\\p{Cf}", "")
                .codePoints()
                .forEach(letter -> {
                    Optional<PDFont> found = known.computeIfAbsent(letter, this::find);
                    PDFont font = found.orElse(loaded.get(0));
                    String before =
                            !runs.isEmpty() && runs.get(runs.size() - 1).font.equals(font)
                                    ? runs.remove(runs.size() - 1).text
                                    : "";
                    runs.add(new Run(font, before + (found.isPresent() ? Character.toString(letter) : "?")));
                });
        return runs;
    }

    List<String> warnings() {
        return unprintable.isEmpty()
                ? List.of()
                : List.of("Some letters ("
                        + unprintable.stream().map(Words::plain).collect(Collectors.joining(", "))
                        + " script) cannot be printed, and show as question marks.");
    }

    private Optional<PDFont> find(int letter) {
        Character.UnicodeScript script = Character.UnicodeScript.of(letter);
        byte direction = Character.getDirectionality(letter);
        // A name set backwards or unjoined would be wrong without looking so.
        boolean needsShaping = direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
                || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC
                || (letter >= 0x900 && letter < 0xE00);
        Optional<PDFont> font = needsShaping
                ? Optional.empty()
                : loaded.stream()
                        .filter(each -> prints(each, letter))
                        .findFirst()
                        .or(() -> unprintable.contains(script) ? Optional.empty() : fromSystem(letter));
        if (font.isEmpty()) {
            unprintable.add(script);
        }
        return font;
    }

    private static boolean prints(PDFont font, int letter) {
        try {
            return font.encode(Character.toString(letter)).length > 0;
        } catch (IOException | IllegalArgumentException noGlyph) {
            return false;
        }
    }

    private Optional<PDFont> fromSystem(int letter) {
        return new FontFileFinder()
                .find().stream()
                        .map(File::new)
                        .filter(file -> file.getName().matches("(?i).*\\.ttf"))
                        .sorted(Comparator.comparingInt(
                                        (File file) -> file.getName().length())
                                .thenComparing(File::getName))
                        .flatMap(file -> load(file, letter).stream())
                        .findFirst();
    }

    private Optional<PDFont> load(File file, int letter) {
        try (TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBufferedFile(file))) {
            // The second bit and the ninth forbid embedding a font or a part of it.
            if (font.getUnicodeCmapLookup().getGlyphId(letter) == 0
                    || (font.getOS2Windows().getFsType() & 0x102) != 0) {
                return Optional.empty();
            }
            loaded.add(PDType0Font.load(document, file));
            return Optional.of(loaded.get(loaded.size() - 1)).filter(each -> prints(each, letter));
        } catch (IOException | RuntimeException unusable) {
            return Optional.empty();
        }
    }
}
