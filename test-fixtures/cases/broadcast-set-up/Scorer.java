package broadcastsetup;

import java.util.List;

class Scorer {
    private final List<String> terms;

    Scorer(List<String> terms, String first) {
        terms.set(0, first);
        this.terms = terms;
    }

    void show(String line) {
        System.out.println(terms.indexOf(line));
    }
}
