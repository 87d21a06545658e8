package dev.firebreak.internal.code.symbols;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Remembers answers. A question that comes up again while it is being answered gets a stand-in, and answers that
 * rest on a stand-in are forgotten once the cycle is closed, so none of them outlives it.
 */
public final class Memo<K, V> {
    private static final int SETTLED = Integer.MAX_VALUE;

    private static final class Answer<V> {
        private V value;
        /** The depth of the outermost open question that it rests on. */
        private int restsOn;

        Answer(V value, int restsOn) {
            this.value = value;
            this.restsOn = restsOn;
        }
    }

    private final Map<K, Answer<V>> answers = new HashMap<>();
    private final List<K> provisional = new ArrayList<>();
    private final V standIn;
    private int depth;
    private int restsOn = SETTLED;

    public Memo(V standIn) {
        this.standIn = standIn;
    }

    public V get(K key, Supplier<V> question) {
        Answer<V> answer = answers.get(key);
        if (answer == null) {
            answer = answer(key, question);
        }
        restsOn = Math.min(restsOn, answer.restsOn);
        return answer.value;
    }

    private Answer<V> answer(K key, Supplier<V> question) {
        Answer<V> answer = new Answer<>(standIn, depth++);
        answers.put(key, answer);
        int outerRestsOn = restsOn;
        int firstProvisional = provisional.size();
        restsOn = SETTLED;
        answer.value = question.get();
        if (restsOn < --depth) {
            answer.restsOn = restsOn;
            provisional.add(key);
        } else {
            answer.restsOn = SETTLED;
            while (provisional.size() > firstProvisional) {
                answers.remove(provisional.remove(provisional.size() - 1));
            }
        }
        restsOn = outerRestsOn;
        return answer;
    }
}
