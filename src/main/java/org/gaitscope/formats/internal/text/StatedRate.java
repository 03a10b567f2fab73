package org.gaitscope.formats.internal.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rate that the lines above a table's header state, as in "Sampling rate: 100" or "100 Hz". */
public final class StatedRate {
    private static final int LONGEST_LINE_CHARS = 2000;
    private static final String NUMBER = "(\\d{1,5}(?:[.,]\\d{1,9})?)";

    /** A named rate goes first, since a filter's frequency is in hertz too. */
    private static final List<Pattern> FORMS = List.of(
            Pattern.compile(
                    "(?i)(?:^\\W{0,3}(?:frequency|rate)|\\bfps|(?:frame|sampl\\w{1,3}|data|output|update)[ _]?(?:rate|frequency))(?: ?[(\\[](?:hz|fps)[)\\]])?[\\s:=,;\"]{1,8}"
                            + NUMBER),
            Pattern.compile("(?i)^(?!.*(?:filter|cut-?off|pass)).*?" + NUMBER + " ?(?:hz|fps)\\b"));

    private StatedRate() {}

    /** NaN if they state none. */
    public static double in(List<String> preamble) {
        return FORMS.stream()
                .flatMap(form -> preamble.stream()
                        .filter(line -> line.length() < LONGEST_LINE_CHARS)
                        .map(form::matcher))
                .filter(Matcher::find)
                .mapToDouble(rate -> Double.parseDouble(rate.group(1).replace(',', '.')))
                .findFirst()
                .orElse(Double.NaN);
    }
}
