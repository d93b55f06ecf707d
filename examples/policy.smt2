; Is there a password that the old policy allows and the new one does not?
(set-logic QF_SLIA)
(declare-const password String)
(define-fun has ((part RegLan)) Bool (str.in_re password (re.++ re.all part re.all)))
(define-fun old () Bool (and (has (re.range "0" "9")) (has (re.range "A" "Z")) (>= (str.len password) 8)))
(define-fun new () Bool (and (has (re.range "0" "9")) (>= (str.len password) 6) (not (str.contains password "123"))))

(push)
(assert (and old (not new)))
(check-sat)
(get-value (password))
(pop)

(assert (and old (not new) (not (has (str.to_re "2")))))
(check-sat)
