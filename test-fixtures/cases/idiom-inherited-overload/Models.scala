import org.apache.spark.rdd.RDD

trait Model[V] extends Serializable {
  final def predict(point: V): Int = point.hashCode
}

trait SpreadModel[V] extends Model[V] {
  def predict(points: RDD[V]): RDD[Int] = points.map(point => predict(point)) // clean: driver-api-in-closure

  def share(points: RDD[V]): RDD[Long] = points.map(_ => predict(points).count()) // expect: driver-api-in-closure
}
