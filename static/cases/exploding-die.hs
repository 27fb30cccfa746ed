sides = 6 -- @slider 2..20

roll = do
  face <- tick 1 (uniform [1 .. sides])
  if face == sides
    then fMap (+ face) roll
    else return face

{-@ main :: {d:Dist Int
      | expectVal toReal d
          = sides * (sides + 1) / (2 * (sides - 1))} @-}
main = roll
