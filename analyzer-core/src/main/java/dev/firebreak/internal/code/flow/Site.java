package dev.firebreak.internal.code.flow;

import dev.firebreak.internal.code.tree.Node;
import java.util.List;
import java.util.stream.Stream;

/** A node as it runs in one frame. */
public record Site(Node node, Frame frame) {
    public static Site anywhere(Node node) {
        return new Site(node, Frame.ANY);
    }

    /** Another node of the same code, or of the code around it. */
    public Site at(Node other) {
        return new Site(other, frame.at(other));
    }

    /** Whether two origins can be one object. */
    public boolean mayBe(Site other) {
        if (node != other.node) {
            return false;
        }
        Site call = frame.call();
        Site otherCall = other.frame.call();
        return frame == other.frame || call == null || otherCall == null || call.mayBe(otherCall);
    }

    /** This site, and then each call that leads to it, from the innermost outwards. */
    public List<Site> chain() {
        Site call = frame.call();
        return Stream.concat(Stream.of(this), call == null ? Stream.of() : call.chain().stream())
                .toList();
    }

    /** The call that leads here from the code that no frame covers; the site itself if it is such code. */
    public Site outermost() {
        Site call = frame.call();
        return call == null ? this : call.outermost();
    }
}
