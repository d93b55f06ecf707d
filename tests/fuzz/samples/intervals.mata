@NFA-intervals
%Alphabet-utf
%Initial p
%Final "a b" # note
p [a-z\u{1c}] & ![^\min-q] "a b"
p "long" p
