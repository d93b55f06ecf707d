(** The trees behind Tries.v. A key is read in octal from its highest digit, so paths are short and neighbouring keys
    share most of theirs. *)
From Nerode Require Import Control.

Inductive digit := D0 | D1 | D2 | D3 | D4 | D5 | D6 | D7.

Fixpoint digits_before (p : positive) (low : list digit) : list digit :=
  match p with
  | 1 => D1 :: low | 2 => D2 :: low | 3 => D3 :: low | 4 => D4 :: low | 5 => D5 :: low | 6 => D6 :: low
  | 7 => D7 :: low
  | p~0~0~0 => digits_before p (D0 :: low) | p~0~0~1 => digits_before p (D1 :: low)
  | p~0~1~0 => digits_before p (D2 :: low) | p~0~1~1 => digits_before p (D3 :: low)
  | p~1~0~0 => digits_before p (D4 :: low) | p~1~0~1 => digits_before p (D5 :: low)
  | p~1~1~0 => digits_before p (D6 :: low) | p~1~1~1 => digits_before p (D7 :: low)
  end%positive.
Definition digits (i : N) : list digit := match i with 0 => [] | Npos p => digits_before p [] end.

Definition shift_in (n : N) (d : digit) : N :=
  8 * n + match d with D0 => 0 | D1 => 1 | D2 => 2 | D3 => 3 | D4 => 4 | D5 => 5 | D6 => 6 | D7 => 7 end.

Lemma digits_before_value : forall p low,
  fold_left shift_in (digits_before p low) 0 = fold_left shift_in low (Npos p).
Proof.
  fix IH 1. intros [[[p|p|]|[p|p|]|]|[[p|p|]|[p|p|]|]|] low; cbn [digits_before]; rewrite ?IH; reflexivity.
Qed.

Lemma digits_value i : fold_left shift_in (digits i) 0 = i.
Proof. destruct i; [reflexivity | apply digits_before_value]. Qed.

Inductive tree (A : Type) := Bare | Tip (x : A) | Fork (x : option A) (t0 t1 t2 t3 t4 t5 t6 t7 : tree A).
Arguments Bare {A}. Arguments Tip {A}. Arguments Fork {A}.

Definition top {A} (t : tree A) : option A :=
  match t with Bare => None | Tip x => Some x | Fork x _ _ _ _ _ _ _ _ => x end.
Definition with_top {A} (t : tree A) (x : A) : tree A :=
  match t with Fork _ t0 t1 t2 t3 t4 t5 t6 t7 => Fork (Some x) t0 t1 t2 t3 t4 t5 t6 t7 | _ => Tip x end.

Definition child {A} (t : tree A) (d : digit) : tree A :=
  match t with
  | Fork _ t0 t1 t2 t3 t4 t5 t6 t7 =>
      match d with D0 => t0 | D1 => t1 | D2 => t2 | D3 => t3 | D4 => t4 | D5 => t5 | D6 => t6 | D7 => t7 end
  | _ => Bare
  end.
Definition fork_with {A} (d : digit) (f : tree A -> tree A) x t0 t1 t2 t3 t4 t5 t6 t7 : tree A :=
  match d with
  | D0 => Fork x (f t0) t1 t2 t3 t4 t5 t6 t7 | D1 => Fork x t0 (f t1) t2 t3 t4 t5 t6 t7
  | D2 => Fork x t0 t1 (f t2) t3 t4 t5 t6 t7 | D3 => Fork x t0 t1 t2 (f t3) t4 t5 t6 t7
  | D4 => Fork x t0 t1 t2 t3 (f t4) t5 t6 t7 | D5 => Fork x t0 t1 t2 t3 t4 (f t5) t6 t7
  | D6 => Fork x t0 t1 t2 t3 t4 t5 (f t6) t7 | D7 => Fork x t0 t1 t2 t3 t4 t5 t6 (f t7)
  end.
Definition change_child {A} (t : tree A) (d : digit) (f : tree A -> tree A) : tree A :=
  match t with
  | Fork x t0 t1 t2 t3 t4 t5 t6 t7 => fork_with d f x t0 t1 t2 t3 t4 t5 t6 t7
  | _ => fork_with d f (top t) Bare Bare Bare Bare Bare Bare Bare Bare
  end.

Fixpoint find {A} (t : tree A) (key : list digit) : option A :=
  match key with [] => top t | d :: key => find (child t d) key end.
Fixpoint add {A} (t : tree A) (key : list digit) (x : A) : tree A :=
  match key with [] => with_top t x | d :: key => change_child t d (fun c => add c key x) end.

Lemma find_bare {A} key : find (@Bare A) key = None.
Proof. now induction key. Qed.

Lemma find_added {A} key (x : A) : forall t, find (add t key x) key = Some x.
Proof. induction key as [|d key IH]; intros t; [now destruct t|]. destruct t, d; apply IH. Qed.

Lemma find_other {A} key (x : A) : forall t other, other <> key -> find (add t key x) other = find t other.
Proof.
  induction key as [|d key IH]; intros t [|e other] Hother; [easy | now destruct t | now destruct t, d |].
  destruct t, d, e; simpl; try reflexivity; apply IH; congruence.
Qed.

(** Reading needs no list of digits: the path is walked on the way back from the highest digit. *)
Fixpoint under {A} (t : tree A) (p : positive) : tree A :=
  match p with
  | 1 => child t D1 | 2 => child t D2 | 3 => child t D3 | 4 => child t D4 | 5 => child t D5 | 6 => child t D6
  | 7 => child t D7
  | p~0~0~0 => child (under t p) D0 | p~0~0~1 => child (under t p) D1
  | p~0~1~0 => child (under t p) D2 | p~0~1~1 => child (under t p) D3
  | p~1~0~0 => child (under t p) D4 | p~1~0~1 => child (under t p) D5
  | p~1~1~0 => child (under t p) D6 | p~1~1~1 => child (under t p) D7
  end%positive.
Definition look_up {A} (t : tree A) (i : N) : option A := top match i with 0 => t | Npos p => under t p end.

Lemma find_under {A} (t : tree A) : forall p low, find t (digits_before p low) = find (under t p) low.
Proof.
  fix IH 1. intros [[[p|p|]|[p|p|]|]|[[p|p|]|[p|p|]|]|] low; cbn [digits_before]; rewrite ?IH; reflexivity.
Qed.

Lemma look_up_find {A} (t : tree A) i : look_up t i = find t (digits i).
Proof. destruct i; [reflexivity | symmetry; apply (find_under t p [])]. Qed.
