package viewofamapview;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;

class Names {
    long iterator(JavaRDD<String> lines) {
        Map<String, Integer> ranks = new HashMap<>();
        Iterator<String> names = ranks.keySet().iterator();
        return lines.filter(line -> names.hasNext()).count(); // expect: non-serializable-capture
    }

    long copy(JavaRDD<String> lines) {
        Map<String, Integer> ranks = new HashMap<>();
        List<String> names = new ArrayList<>(ranks.keySet());
        return lines.filter(line -> names.contains(line)).count(); // clean: non-serializable-capture
    }
}
