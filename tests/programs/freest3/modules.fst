-- prints: 25
import Geometry.Area

main : Int
main = area (Square 5)
