# Meant to be a DFA for the words that end in abb. One move is wrong.
@NFA-explicit
%Alphabet-enum a b
%Initial none
%Final abb
none a a
none b none
a a a
a b ab
ab a a
ab b abb
abb a none
abb b none
