-- An LE2 interpreter, as a student might hand it in. Não há árvore: avalia ao ler.
module Interpret where

import Data.Char
import Lexer

expression context ("let" : rest) = definitions context rest
expression context tokens = chain [("+", (+)), ("-", (-))] (term context) tokens

definitions context (name : "=" : rest)
  | isAlpha (head name) && name `notElem` ["let", "in"] = case expression context rest of
      (value, "," : more) -> definitions ((name, value) : context) more
      (value, "in" : more) -> expression ((name, value) : context) more

term context = chain [("*", (*)), ("/", div)] (factor context)

chain operators operand = go . operand
  where
    go (left, sign : rest)
      | Just apply <- lookup sign operators =
          let (right, more) = operand rest in go (apply left right, more)
    go done = done

factor :: [(String, Integer)] -> [String] -> (Integer, [String])
factor context ("(" : rest) = case expression context rest of (value, ")" : more) -> (value, more)
factor context (word : rest) = (maybe (read word) id (lookup word context), rest)

main :: IO ()
main = do
  text <- getContents
  case expression [] (scan text) of (value, []) -> print value
