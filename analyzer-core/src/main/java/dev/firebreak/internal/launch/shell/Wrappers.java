package dev.firebreak.internal.launch.shell;

import dev.firebreak.internal.code.source.Texts;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Looks through the commands that run another one, such as {@code sudo} and {@code docker exec}. */
public final class Wrappers {
    /** Each with its options that take a value. */
    private static final Map<String, Set<String>> PREFIXES = Map.of(
            "eval", Set.of(),
            "exec", Set.of("-a"),
            "nohup", Set.of(),
            "setsid", Set.of(),
            "command", Set.of(),
            "time", Texts.wordSet("-f -o --format --output"),
            "nice", Texts.wordSet("-n --adjustment"),
            "env", Texts.wordSet("-u -C --unset --chdir"),
            "timeout", Texts.wordSet("-k -s --kill-after --signal"),
            "sudo", Texts.wordSet("-u -g -h -p -C -D -R -T -U -r -t --user --group --host --prompt --chdir"));

    private static final Set<String> CONTAINER_SWITCHES = Texts.wordSet(
            "--rm --detach --interactive --tty --privileged --init --read-only --publish-all --no-deps --service-ports --no-TTY --build --quiet --debug --tls --tlsverify --remove-orphans --use-aliases");

    private Wrappers() {}

    /** The program that is run in the end, and its arguments; empty where the wrapper runs none. */
    public static List<Word> inner(List<Word> command) {
        List<Word> words = command;
        while (!words.isEmpty()) {
            String first = words.get(0).text();
            String name = first.substring(first.lastIndexOf('/') + 1);
            List<Word> rest = afterFirst(words);
            if (PREFIXES.containsKey(name)) {
                words = afterPrefix(name, rest);
            } else if (List.of("docker", "podman", "docker-compose").contains(name)) {
                words = inContainer(rest);
            } else if (List.of("kubectl", "oc").contains(name)) {
                words = inPod(rest);
            } else {
                return words;
            }
        }
        return words;
    }

    private static List<Word> afterPrefix(String name, List<Word> words) {
        if (name.equals("command") && startsWithAny(words, "-v", "-V")) {
            return List.of();
        }
        List<Word> rest = afterOptions(words, PREFIXES.getOrDefault(name, Set.of())::contains);
        if (name.equals("timeout")) {
            return afterFirst(rest);
        }
        return rest.stream()
                .dropWhile(word -> word.text().matches("(?s)\\w+=.*"))
                .toList();
    }

    private static List<Word> inContainer(List<Word> words) {
        List<Word> rest = afterOptions(words, Wrappers::takesValueInDocker);
        if (startsWithAny(rest, "container", "compose")) {
            return inContainer(afterFirst(rest));
        }
        if (!startsWithAny(rest, "run", "exec")) {
            return List.of();
        }
        rest = afterOptions(afterFirst(rest), Wrappers::takesValueInDocker);
        while (startsWithUnknownOptions(rest)) {
            rest = afterOptions(afterFirst(rest), Wrappers::takesValueInDocker);
        }
        return afterFirst(rest);
    }

    /** A word that is not known is the container's name only if a program may come next. */
    private static boolean startsWithUnknownOptions(List<Word> words) {
        return words.size() > 2
                && words.get(0).maySplit()
                && (words.get(1).text().startsWith("-") || words.get(2).text().endsWith("spark-submit"));
    }

    private static boolean takesValueInDocker(String option) {
        return !option.contains("=")
                && !CONTAINER_SWITCHES.contains(option)
                && (option.startsWith("--") || option.matches("-[ditT]*[^ditTPqD]"));
    }

    private static List<Word> inPod(List<Word> words) {
        List<String> texts = words.stream().map(Word::text).toList();
        if (texts.contains("--")) {
            return words.subList(texts.indexOf("--") + 1, words.size());
        }
        Predicate<String> takesValue = Texts.wordSet("-n -c --namespace --container --context")::contains;
        List<Word> rest = afterOptions(words, takesValue);
        return startsWithAny(rest, "exec")
                ? afterOptions(afterFirst(afterOptions(afterFirst(rest), takesValue)), takesValue)
                : List.of();
    }

    private static List<Word> afterOptions(List<Word> words, Predicate<String> takesValue) {
        int next = 0;
        while (next < words.size() && words.get(next).text().startsWith("-")) {
            next += takesValue.test(words.get(next).text()) ? 2 : 1;
        }
        return words.subList(Math.min(next, words.size()), words.size());
    }

    private static List<Word> afterFirst(List<Word> words) {
        return words.subList(Math.min(1, words.size()), words.size());
    }

    private static boolean startsWithAny(List<Word> words, String... texts) {
        return !words.isEmpty() && List.of(texts).contains(words.get(0).text());
    }
}
