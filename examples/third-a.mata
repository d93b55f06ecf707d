# Counts the letter a modulo 6 and accepts at 0 and 3, so half of its states are needless.
@NFA-explicit
%Alphabet-enum a b
%States-enum c0 c3 c1 c2 c4 c5
%Initial c0
%Final c0 c3
c0 a c1
c1 a c2
c2 a c3
c3 a c4
c4 a c5
c5 a c0
c0 b c0
c1 b c1
c2 b c2
c3 b c3
c4 b c4
c5 b c5
