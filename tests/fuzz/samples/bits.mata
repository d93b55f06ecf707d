@NFA-bits
%Alphabet-enum a1 a2 a3
%Epsilon e
%Initial p | q
%Final !p & !q
p (a1 & !a2) | \false q
q e \
 r
