module Lexer (scan) where

import Data.Char

scan :: String -> [String]
scan [] = []
scan text@(c : rest)
  | isSpace c = scan rest
  | isDigit c = while isDigit
  | isAlpha c = while (\x -> isAlphaNum x || x `elem` "_'")
  | otherwise = [c] : scan rest
  where
    while test = let (word, after) = span test text in word : scan after
