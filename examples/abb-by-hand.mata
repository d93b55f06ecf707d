# Meant to be a DFA for the words that end in abb. One move is wrong.
@NFA-explicit
%Alphabet-enum a b
%States-enum none saw_abb saw_a saw_ab
%Initial none
%Final saw_abb
none a saw_a
none b none
saw_a a saw_a
saw_a b saw_ab
saw_ab a saw_a
saw_ab b saw_abb
saw_abb a none
saw_abb b none
