package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.symbols.Symbols;

/** The questions about data flow, and the state that they share. For one thread. */
public final class Flow {
    private final Symbols symbols;
    private final References references;
    private final SearchLimits limits;
    private final Conditions conditions;
    private final Calls calls = new Calls(this);
    private final Origins origins = new Origins(this);
    private final Uses uses = new Uses(this);
    private final Constants constants = new Constants(this);
    private final Loops loops = new Loops(this);

    public Flow(Symbols symbols) {
        this.symbols = symbols;
        this.limits = new SearchLimits(symbols.reach().index(), symbols);
        this.references = new References(symbols.reach(), symbols, limits);
        this.conditions = new Conditions(this);
    }

    public Symbols symbols() {
        return symbols;
    }

    public References references() {
        return references;
    }

    public Calls calls() {
        return calls;
    }

    public Origins origins() {
        return origins;
    }

    public Uses uses() {
        return uses;
    }

    public Constants constants() {
        return constants;
    }

    public Conditions conditions() {
        return conditions;
    }

    public Loops loops() {
        return loops;
    }

    public Contents contents() {
        return new Contents(this);
    }

    public Holders holders() {
        return new Holders(this);
    }

    SearchLimits limits() {
        return limits;
    }
}
