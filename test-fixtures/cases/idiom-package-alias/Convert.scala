package raster.jobs

import org.apache.spark.rdd.RDD
import raster.cells._

object Convert {
  def scaled(tiles: RDD[Int], format: Format): RDD[Int] =
    tiles.map(tile => tile * format.bits) // clean: non-serializable-capture

  def coloured(tiles: RDD[Int], palette: Palette): RDD[Int] =
    tiles.map(tile => tile % palette.size) // expect: non-serializable-capture
}
