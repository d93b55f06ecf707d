@NFA
%Name n
%Alphabet a b
%States p q
%Initial p
%Final q
p a | b q
q () p
