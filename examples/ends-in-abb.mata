# The words over a and b that end in abb: the automaton guesses where the ending starts.
@NFA-explicit
%Alphabet-enum a b
%States-enum wait done one two
%Initial wait
%Final done
wait a wait
wait b wait
wait a one
one b two
two b done
