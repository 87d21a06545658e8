import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

public class Job {
  public static void main(String[] args) {
    JavaSparkContext sc = new JavaSparkContext();
    Engine.loader = Job.class.getClassLoader();
    Engine.home = args[0];
    String settings = args[1];
    Engine engine = new Engine();
    System.out.println(engine.header());
    JavaRDD<String> lines = sc.textFile("in");
    lines.foreach(line -> System.out.println(Engine.loaderName())); // clean: driver-only-initialization
    lines.foreach(line -> System.out.println(engine.header())); // clean: driver-only-initialization
    lines.foreach(line -> System.out.println(Engine.homeLength())); // expect: driver-only-initialization
    lines.foreachPartition(part -> Engine.configure(settings)); // clean: closure-mutates-driver-state
    System.out.println(Engine.isTimed);
    Broadcast<Engine> shared = sc.broadcast(new Engine());
    lines.foreach(line -> System.out.println(shared.value().isEmpty())); // clean: broadcast-mutation
    lines.foreach(line -> shared.value().hit()); // expect: broadcast-mutation
  }
}
