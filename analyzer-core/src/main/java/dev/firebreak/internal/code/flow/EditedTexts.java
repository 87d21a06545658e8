package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.tree.Call;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The part of {@link Constants} that formats a text, or replaces parts of it. */
final class EditedTexts {
    private static final Pattern FORMAT_FIELD = Pattern.compile("%(?:([0-9]{1,3})\\$)?([0-9.,+#<-]*)([a-zA-Z%])");

    /** The checked code's own patterns are never run, but these only put a text on one line. */
    private static final Set<String> SPACE_PATTERNS =
            Set.of("\n", "\\n", "\\s+", "\\s", " +", "\t", "\\t", "\r", "\\r");

    private final Constants constants;

    EditedTexts(Constants constants) {
        this.constants = constants;
    }

    Optional<PlacedText> of(Call call, Site site, Site subject) {
        List<Site> args = call.args().stream()
                .filter(arg -> arg != subject.node())
                .map(site::at)
                .toList();
        return constants.placed(subject).flatMap(text -> switch (call.name()) {
            case "stripMargin" -> withoutMargin(text, args);
            case "format", "formatted" -> text.replace(FORMAT_FIELD, new Fields(site, args)::next);
            default -> args.size() == 2 ? replaced(text, call.name().equals("replaceAll"), args) : Optional.empty();
        });
    }

    private Optional<PlacedText> withoutMargin(PlacedText text, List<Site> args) {
        Optional<Object> margin = args.isEmpty() ? Optional.of("|") : constants.value(args.get(0));
        return margin.flatMap(sign -> text.replace(
                Pattern.compile("(?m)^[ \\t]*+" + Pattern.quote(sign.toString())), match -> PlacedText.EMPTY));
    }

    private Optional<PlacedText> replaced(PlacedText text, boolean isPattern, List<Site> args) {
        String sought = constants.value(args.get(0)).map(Object::toString).orElse("");
        if (sought.isEmpty() || sought.contains(Constants.HOLE) || (isPattern && !SPACE_PATTERNS.contains(sought))) {
            return Optional.empty();
        }
        PlacedText instead = constants.piece(args.get(1));
        return text.replace(Pattern.compile(isPattern ? sought : Pattern.quote(sought)), match -> instead);
    }

    /** Hands out a format's arguments in turn. */
    private final class Fields {
        private final Site call;
        private final List<Site> args;
        private int taken;

        Fields(Site call, List<Site> args) {
            this.call = call;
            this.args = args;
        }

        PlacedText next(MatchResult field) {
            String conversion = field.group(3);
            if (conversion.equals("%") || conversion.equals("n")) {
                return PlacedText.standingFor(call, conversion.equals("n") ? "\n" : "%");
            }
            int index = field.group(1) != null ? Integer.parseInt(field.group(1)) - 1 : taken++;
            if (field.group(2).contains("<")) {
                taken = args.size();
            }
            if (index < 0 || index >= args.size()) {
                return PlacedText.standingFor(call, Constants.HOLE);
            }
            return field.group(2).isEmpty() && "sd".contains(conversion)
                    ? constants.piece(args.get(index))
                    : PlacedText.standingFor(args.get(index), Constants.HOLE);
        }
    }
}
