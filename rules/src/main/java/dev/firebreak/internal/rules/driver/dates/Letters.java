package dev.firebreak.internal.rules.driver.dates;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The fields of a date pattern, and the mistakes among them. */
final class Letters {
    private static final String KNOWN = "GyYuMLdDQqEFwWaBhHkKmsSVzOXxZ";
    private static final String YEARS = "yYu";
    private static final String HOURS = "HhkK";
    private static final Field NONE = new Field(' ', 0, 0);

    /** A run of one letter, outside quotes. */
    record Field(char letter, int start, int end) {
        boolean is(String letters) {
            return letters.indexOf(letter) >= 0;
        }

        int length() {
            return end - start;
        }

        String text() {
            return String.valueOf(letter).repeat(length());
        }
    }

    /** @param meant the letters that belong there; the field's own where no others can stand for it */
    record Fault(Field field, Slip slip, String meant) {}

    private final String pattern;
    private final List<Field> fields = new ArrayList<>();

    Letters(String pattern) {
        this.pattern = pattern;
        boolean isQuoted = false;
        int start = 0;
        while (start < pattern.length()) {
            char letter = pattern.charAt(start);
            int end = start + 1;
            isQuoted ^= letter == '\'';
            if (!isQuoted && letter < 128 && Character.isLetterOrDigit(letter)) {
                while (end < pattern.length() && pattern.charAt(end) == letter) {
                    end++;
                }
                fields.add(new Field(letter, start, end));
            }
            start = end;
        }
    }

    boolean has(String letters) {
        return fields.stream().anyMatch(field -> field.is(letters));
    }

    /** Whether it holds what other letters alone cannot mend, such as a database's {@code HH24:MI}. */
    boolean isForeign() {
        return fields.stream().anyMatch(field -> !field.is(KNOWN + "0"));
    }

    /** Gravest first. */
    List<Fault> faults() {
        List<Fault> found = new ArrayList<>();
        for (int i = 0; i < fields.size(); i++) {
            faultAt(i).ifPresent(found::add);
        }
        found.sort(Comparator.comparing(Fault::slip));
        return found;
    }

    String mended(List<Fault> faults) {
        StringBuilder text = new StringBuilder(pattern);
        faults.forEach(
                fault -> text.replace(fault.field().start(), fault.field().end(), fault.meant()));
        return text.toString();
    }

    private Optional<Fault> faultAt(int index) {
        Field field = fields.get(index);
        boolean isInDate = has("MLdD");
        return switch (field.letter()) {
            case 'Y' ->
                has("w")
                        ? fault(true, field, Slip.WEEK_BASED, 'Y')
                        : fault(true, field, isInDate ? Slip.WEEK_YEAR_IN_DATE : Slip.WEEK_YEAR_ALONE, 'y');
            case 'u' ->
                field.length() == 4 || (field.length() == 2 && isInDate && !has("yY"))
                        ? fault(true, field, Slip.WEEKDAY_FOR_YEAR, 'y')
                        : fault(true, field, Slip.WEEK_BASED, 'u');
            case 'w', 'W' -> fault(true, field, Slip.WEEK_BASED, field.letter());
            case 'm' -> fault(standsForMonth(index), field, Slip.MINUTE_FOR_MONTH, 'M');
            case 'M' -> fault(standsForMinute(index), field, Slip.MONTH_FOR_MINUTE, 'm');
            case 'D' -> fault(field.length() <= 2 && !has("d") && hasMonth(), field, Slip.DAY_OF_YEAR, 'd');
            case 'S' -> fault(standsForSecond(index), field, Slip.FRACTION_FOR_SECOND, 's');
            case 'h', 'K' -> fault(!has("aBHk"), field, Slip.HALF_DAY, 'H');
            default -> Optional.empty();
        };
    }

    private static Optional<Fault> fault(boolean holds, Field field, Slip slip, char meant) {
        return holds
                ? Optional.of(new Fault(field, slip, String.valueOf(meant).repeat(field.length())))
                : Optional.empty();
    }

    private Field at(int index) {
        return index >= 0 && index < fields.size() ? fields.get(index) : NONE;
    }

    /** What parts a field from the next. */
    private String gapAfter(int index) {
        return pattern.substring(at(index).end(), at(index + 1).start());
    }

    private boolean hasMonth() {
        return hasProperMonth() || IntStream.range(0, fields.size()).anyMatch(i -> at(i).is("m") && standsForMonth(i));
    }

    private boolean hasProperMonth() {
        return IntStream.range(0, fields.size()).anyMatch(i -> at(i).is("L") || (at(i).is("M") && !standsForMinute(i)));
    }

    private boolean standsForMonth(int index) {
        Field before = at(index - 1);
        Field after = at(index + 1);
        if (before.is(HOURS) || after.is("s") || hasProperMonth()) {
            return false;
        }
        return before.is(YEARS)
                || after.is(YEARS)
                || (isDay(before) && isDateGap(gapAfter(index - 1)))
                || (isDay(after) && (has(YEARS) || isDateGap(gapAfter(index))));
    }

    private static boolean isDay(Field field) {
        return field.is("dD") && field.length() <= 2;
    }

    private static boolean isDateGap(String gap) {
        return List.of("", "-", "/", ".").contains(gap);
    }

    private boolean standsForMinute(int index) {
        if (at(index).length() > 2 || !at(index - 1).is(HOURS)) {
            return false;
        }
        return gapAfter(index - 1).equals(":") || at(index + 1).is("sS") || followsWholeDate(index);
    }

    /** As the second {@code MM} in {@code yyyyMMddHHMM}. */
    private boolean followsWholeDate(int index) {
        return gapAfter(index - 1).length() <= 1
                && fields.subList(0, index).stream().anyMatch(field -> field.is("M"));
    }

    private boolean standsForSecond(int index) {
        return at(index).length() == 2
                && !has("s")
                && at(index - 1).is("mM")
                && at(index - 2).is(HOURS)
                && gapAfter(index - 1).equals(gapAfter(index - 2));
    }
}
