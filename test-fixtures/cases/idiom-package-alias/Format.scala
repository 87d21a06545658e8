package raster.cells

sealed abstract class Width(val bits: Int) extends Serializable
sealed trait Blank
case object Bytes extends Width(8) with Blank

object Format {
  def named(name: String): Format = Bytes
}

class Palette {
  def size: Int = 256
}
