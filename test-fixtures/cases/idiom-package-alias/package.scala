package raster

package object cells {
  type Format = Width with Blank
}
