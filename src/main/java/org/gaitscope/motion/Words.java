package org.gaitscope.motion;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Spells names and numbers the same way in every locale. */
public final class Words {
    private Words() {}

    /** The name that files and JSON use: {@code left_knee}. */
    public static String id(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** The name that people read: {@code left knee}. */
    public static String plain(Enum<?> constant) {
        return id(constant).replace('_', ' ');
    }

    public static String capitalised(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** A number with a decimal point, never "-0". */
    public static String number(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                : "–";
    }

    public static String quantity(double value, int decimals, String unit) {
        return number(value, decimals) + (unit.isEmpty() || unit.equals("°") ? "" : " ") + unit;
    }

    /** To three decimals at most, without trailing zeros. */
    public static String shortest(double value) {
        return new BigDecimal(number(value, 3)).stripTrailingZeros().toPlainString();
    }

    public static String percent(double share) {
        return quantity(100 * share, 1, "%");
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
