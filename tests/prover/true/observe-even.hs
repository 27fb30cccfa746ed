-- Conditioning on an even face keeps half of the mass.
{-@ evenFace :: {d:SubDist {v:Int | v mod 2 = 0} | sumProb d = 1/2 && expectVal toReal d = 2} @-}
evenFace = do
  face <- uniform [1 .. 6]
  observe (even face)
  return face
