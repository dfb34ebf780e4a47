module Geometry.Area where

data Figure = Square Int

area : Figure -> Int
area (Square side) = side * side
