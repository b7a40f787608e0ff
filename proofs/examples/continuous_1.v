(** A positive realization of order 2: the continuous-time system x' = A x + B u, y = C x + D u. *)

(** Sections 1, 2 and 4 are all that a reader needs. Check the file with coqc; it uses the standard
    library alone. Written by exactreal from the certificate with the SHA-256 hash
    17b1f817909db9a3e37a707095afdb0101e0e0c350f56bfe550f2457594b984a. *)

From Coq Require Import Reals QArith Qreals List Bool Lia Lra.
Import ListNotations.
Open Scope R_scope.

(** * 1. Definitions *)

(** A matrix is the list of its rows. [M i j] is an entry and [v i] a component, counted from 0. *)
Definition matrix := list (list R).
Definition vector := list R.
Definition entry (M : matrix) (i j : nat) : R := nth j (nth i M []) 0.
Definition component (v : vector) (i : nat) : R := nth i v 0.
Coercion entry : matrix >-> Funclass.
Coercion component : vector >-> Funclass.

Definition shape (rows cols : nat) (M : matrix) : Prop :=
  length M = rows /\ Forall (fun row => length row = cols) M.

(** [sum n f] is f 0 + ... + f (n - 1), and [times n M v] is the product M v, for n columns. *)
Fixpoint sum (n : nat) (f : nat -> R) : R := match n with O => 0 | S k => sum k f + f k end.
Definition times n (M : nat -> nat -> R) (v : nat -> R) (i : nat) : R :=
  sum n (fun k => M i k * v k).

(** [each n P] says that P holds for 0, ..., n - 1. *)
Definition each (n : nat) (P : nat -> Prop) : Prop := forall i, (i < n)%nat -> P i.

Definition nonnegative rows cols (M : nat -> nat -> R) : Prop :=
  each rows (fun i => each cols (fun j => 0 <= M i j)).
Definition metzler n (M : nat -> nat -> R) : Prop :=
  each n (fun i => each n (fun j => i <> j -> 0 <= M i j)).
Definition symmetric n (M : nat -> nat -> R) : Prop :=
  each n (fun i => each n (fun j => M i j = M j i)).

(** The level r is 0 in continuous time and 1 in discrete time. A positive system is stable when
    it has a decay vector, and is not stable when it has a growth vector. *)
Definition decay_vector n (A : nat -> nat -> R) (r : R) (v : nat -> R) : Prop :=
  each n (fun i => 0 < v i /\ times n A v i < r * v i).
Definition growth_vector n (A : nat -> nat -> R) (r : R) (v : nat -> R) : Prop :=
  each n (fun i => 0 <= v i /\ r * v i <= times n A v i) /\ 0 < sum n v.

(** The equation w x = A x + B u, with n states and m inputs. *)
Definition state_equation n m (w : R) (A B : nat -> nat -> R) (u x : nat -> R) : Prop :=
  each n (fun i => w * x i = times n A x i + times m B u i).

(** C (w I - A)^-1 B + D = num / den, entry by entry, for p outputs: no denominator is 0, every
    input u has a state x that solves the equation, and every such x gives the right output. *)
Definition transfer n p m (w : R) (A B C D num den : nat -> nat -> R) : Prop :=
  each p (fun i => each m (fun j => den i j <> 0)) /\
  forall u,
    (exists x, state_equation n m w A B u x) /\
    forall x, state_equation n m w A B u x ->
      each p (fun i => times n C x i + times m D u i = times m (fun i j => num i j / den i j) u i).

(** * 2. The claim *)

(** The transfer matrix is num / den, entry by entry. *)
Definition num (s : R) : matrix :=
  [[2 * s^2 + 7 * s + 7]].

Definition den (s : R) : matrix :=
  [[s^2 + 3 * s + 2]].

(** The realization. *)
Definition A : matrix :=
  [[-1; 1];
   [0; -2]].

Definition B : matrix :=
  [[0];
   [1]].

Definition C : matrix :=
  [[2; 1]].

Definition D : matrix :=
  [[2]].

(** The vector that decides stability. *)
Definition v : vector :=
  [3; 1].

(** The identity is claimed away from the roots of this polynomial. *)
Definition q (s : R) : R :=
  s^2 + 3 * s + 2.

Definition claim : Prop :=
  (* shapes *)
  (forall s, shape 1 1 (num s)) /\ (forall s, shape 1 1 (den s)) /\ shape 2 2 A /\ shape 2 1 B /\
  shape 1 2 C /\ shape 1 1 D /\ length v = 2%nat /\
  (* signs *)
  metzler 2 A /\ nonnegative 2 1 B /\ nonnegative 1 2 C /\ nonnegative 1 1 D /\
  (* stable *)
  decay_vector 2 A 0 v /\
  (* the transfer matrix, wherever q is not 0 *)
  (exists s, q s <> 0) /\
  (forall s, q s <> 0 ->
   transfer 2 1 1 s A B C D (num s) (den s)).

(** * 3. The proof. Coq checks it, and nothing in this module changes the claim. *)

Module Evidence.

(** ** Integer polynomials in the variables 0, 1, 2, ... *)

(** [Horner i a b] is a + (variable i) * b, with the smaller variables outside. *)
Inductive poly := Const (c : Z) | Horner (i : nat) (a b : poly).

Fixpoint pvalue (e : nat -> R) (p : poly) : R :=
  match p with Const c => IZR c | Horner i a b => pvalue e a + e i * pvalue e b end.

Definition is_zero p := match p with Const 0 => true | _ => false end.
Definition node i a b := if is_zero b then a else Horner i a b.

Fixpoint padd p : poly -> poly :=
  fix add_p q :=
    match p, q with
    | Const c, Const d => Const (c + d)
    | Const _, Horner j c d => Horner j (add_p c) d
    | Horner i a b, Const _ => Horner i (padd a q) b
    | Horner i a b, Horner j c d =>
      match Nat.compare i j with
      | Eq => node i (padd a c) (padd b d)
      | Lt => Horner i (padd a q) b
      | Gt => Horner j (add_p c) d
      end
    end.

Fixpoint pscale c p :=
  match p with Const d => Const (c * d) | Horner i a b => Horner i (pscale c a) (pscale c b) end.

Fixpoint pshift i p :=
  match p with
  | Horner j a b => if j <? i then Horner j (pshift i a) (pshift i b) else Horner i (Const 0) p
  | Const _ => node i (Const 0) p
  end.

Fixpoint pmul p q :=
  match p with
  | Const c => if is_zero p then p else pscale c q
  | Horner i a b => padd (pmul a q) (pshift i (pmul b q))
  end.

Lemma is_zero_ok e p : is_zero p = true -> pvalue e p = 0.
Proof. now destruct p as [[]|]. Qed.

Lemma node_ok e i a b : pvalue e (node i a b) = pvalue e a + e i * pvalue e b.
Proof. unfold node. destruct (is_zero b) eqn:Z; [rewrite (is_zero_ok e b Z); ring | easy]. Qed.

Lemma padd_ok e p : forall q, pvalue e (padd p q) = pvalue e p + pvalue e q.
Proof.
  induction p as [c|i a IHa b IHb]; intro q; induction q as [d|j c' IHc d _]; simpl in *.
  - apply plus_IZR.
  - rewrite IHc; ring.
  - rewrite IHa; simpl; ring.
  - destruct (Nat.compare_spec i j) as [->| |]; simpl;
      rewrite ?node_ok, ?IHc, ?IHa, ?IHb; simpl; ring.
Qed.

Lemma pscale_ok e c p : pvalue e (pscale c p) = IZR c * pvalue e p.
Proof. induction p; simpl; [apply mult_IZR | rewrite IHp1, IHp2; ring]. Qed.

Lemma pshift_ok e i p : pvalue e (pshift i p) = e i * pvalue e p.
Proof.
  induction p as [c|j a IHa b IHb]; simpl; [rewrite node_ok | destruct (j <? i)];
    simpl; rewrite ?IHa, ?IHb; ring.
Qed.

Lemma pmul_ok e p q : pvalue e (pmul p q) = pvalue e p * pvalue e q.
Proof.
  induction p as [[]|i a IHa b IHb]; simpl;
    rewrite ?pscale_ok, ?padd_ok, ?pshift_ok, ?IHa, ?IHb; ring.
Qed.

(** ** Rational polynomials: one denominator for all the coefficients *)

Record frac := Frac { top : poly; bottom : positive }.
Definition value e x := pvalue e (top x) / IZR (Zpos (bottom x)).

Definition integer c := Frac (Const c) 1.
Definition variable i := Frac (Horner i (Const 0) (Const 1)) 1.
Definition fopp x := Frac (pscale (-1) (top x)) (bottom x).

(** Sums take the least common denominator, which keeps the numbers short. *)
Definition fadd x y :=
  if is_zero (top x) then y else if is_zero (top y) then x else
  let '(_, (a, b)) := Pos.ggcd (bottom x) (bottom y) in
  Frac (padd (pscale (Zpos b) (top x)) (pscale (Zpos a) (top y))) (b * bottom x).
Definition fsub x y := fadd x (fopp y).
Definition fmul x y :=
  if is_zero (top x) then x else if is_zero (top y) then y else
  Frac (pmul (top x) (top y)) (bottom x * bottom y).
Fixpoint fpow x n := match n with O => integer 1 | S k => fmul x (fpow x k) end.
Fixpoint fsum n f := match n with O => integer 0 | S k => fadd (fsum k f) (f k) end.

Lemma above_zero d : 0 < IZR (Zpos d).
Proof. now apply IZR_lt. Qed.
Lemma not_zero d : IZR (Zpos d) <> 0.
Proof. apply Rgt_not_eq, above_zero. Qed.
Ltac fractions := rewrite ?Pos2Z.inj_mul, ?mult_IZR; field; repeat split; apply not_zero.

Lemma value_zero e x : is_zero (top x) = true -> value e x = 0.
Proof. intro Z. unfold value. rewrite (is_zero_ok e _ Z). fractions. Qed.
Lemma integer_ok e c : value e (integer c) = IZR c.
Proof. unfold value; simpl; field. Qed.
Lemma variable_ok e i : value e (variable i) = e i.
Proof. unfold value; simpl; field. Qed.
Lemma fopp_ok e x : value e (fopp x) = - value e x.
Proof. unfold value; simpl. rewrite pscale_ok. fractions. Qed.

Ltac skip_zero e x :=
  let Z := fresh in destruct (is_zero (top x)) eqn:Z; [rewrite (value_zero e x Z); ring|].

Lemma fadd_ok e x y : value e (fadd x y) = value e x + value e y.
Proof.
  unfold fadd. skip_zero e x. skip_zero e y.
  generalize (Pos.ggcd_correct_divisors (bottom x) (bottom y)).
  destruct (Pos.ggcd _ _) as (g, (a, b)). intros [Hx Hy].
  unfold value; simpl. rewrite padd_ok, !pscale_ok, Hx, Hy. fractions.
Qed.
Lemma fsub_ok e x y : value e (fsub x y) = value e x - value e y.
Proof. unfold fsub. now rewrite fadd_ok, fopp_ok. Qed.
Lemma fmul_ok e x y : value e (fmul x y) = value e x * value e y.
Proof.
  unfold fmul. skip_zero e x. skip_zero e y. unfold value; simpl. rewrite pmul_ok. fractions.
Qed.
Lemma fpow_ok e x n : value e (fpow x n) = value e x ^ n.
Proof. induction n; simpl; [apply integer_ok | now rewrite fmul_ok, IHn]. Qed.
Lemma fsum_ok e n f g : (forall k, value e (f k) = g k) -> value e (fsum n f) = sum n g.
Proof. intro H. induction n; simpl; [apply integer_ok | now rewrite fadd_ok, IHn, H]. Qed.

#[export] Hint Rewrite integer_ok variable_ok fopp_ok fadd_ok fsub_ok fmul_ok fpow_ok : values.

(** ** The syntax of the formulas in the claim *)

Inductive expr :=
  | Var (i : nat) | Int (c : Z) | Decimal (c : Q) | Opp (a : expr) | Pow (a : expr) (n : nat)
  | Add (a b : expr) | Sub (a b : expr) | Mul (a b : expr) | Div (a b : expr).

Fixpoint eval (e : nat -> R) (x : expr) : R :=
  match x with
  | Var i => e i | Int c => IZR c | Decimal c => Q2R c
  | Opp a => - eval e a | Pow a n => eval e a ^ n
  | Add a b => eval e a + eval e b | Sub a b => eval e a - eval e b
  | Mul a b => eval e a * eval e b | Div a b => eval e a / eval e b
  end.
Strategy expand [eval].

(** The syntax of a constant's definition: its body, with [expr] in the place of [R]. *)
Ltac syntax_of name :=
  let body := eval cbv delta [name] in name in
  lazymatch eval pattern R, IZR, Q2R, Ropp, pow, Rplus, Rminus, Rmult, Rdiv in body with
  | ?f _ _ _ _ _ _ _ _ _ => exact (f expr Int Decimal Opp Pow Add Sub Mul Div)
  end.

(** Every divisor must be a positive integer, so a division by 0 cannot pass. *)
Fixpoint proper x :=
  match x with
  | Opp a | Pow a _ | Div a (Int (Zpos _)) => proper a
  | Add a b | Sub a b | Mul a b => proper a && proper b
  | Div _ _ => false
  | _ => true
  end.

Fixpoint normal x :=
  match x with
  | Var i => variable i | Int c => integer c | Decimal c => Frac (Const (Qnum c)) (Qden c)
  | Opp a => fopp (normal a) | Pow a n => fpow (normal a) n
  | Add a b => fadd (normal a) (normal b) | Sub a b => fsub (normal a) (normal b)
  | Mul a b => fmul (normal a) (normal b)
  | Div a (Int (Zpos d)) => fmul (Frac (Const 1) d) (normal a)
  | Div _ _ => integer 0
  end.

Lemma normal_ok e x : proper x = true -> value e (normal x) = eval e x.
Proof.
  induction x; simpl; intro H; try (apply andb_prop in H as []); autorewrite with values;
    try now rewrite ?IHx, ?IHx1, ?IHx2.
  destruct x2 as [|[]| | | | | | |]; try easy.
  rewrite fmul_ok, IHx1 by easy. unfold value; simpl. fractions.
Qed.

(** ** Witnesses. Nothing is assumed of them, and hexadecimal digits are the quickest to read. *)

(** [Plus] and [Minus] are integers, and [Powers i [a; b; ...]] is a + b * (variable i) + ... *)
Inductive witness :=
  Plus (n : Number.uint) | Minus (n : Number.uint) | Powers (i : nat) (l : list witness).

Fixpoint unpack w :=
  match w with
  | Plus n => Const (Z.of_num_uint n)
  | Minus n => Const (- Z.of_num_uint n)
  | Powers i l => fold_right (fun a => node i (unpack a)) (Const 0) l
  end.
Definition over w d := Frac (unpack w) (Z.to_pos (Z.of_num_uint d)).

Arguments Plus _%hex_uint_scope.
Arguments Minus _%hex_uint_scope.
Arguments over _ _%hex_uint_scope.

(** ** Algebraic numbers *)

Record root := Root { index : nat; low : Q; high : Q; degree : nat; rest : expr }.

Definition is_root e r :=
  Q2R (low r) < e (index r) < Q2R (high r) /\ e (index r) ^ degree r = eval e (rest r).
Definition equation r := Sub (Pow (Var (index r)) (degree r)) (rest r).

Fixpoint defined e (rs : list root) : Prop :=
  match rs with [] => True | [r] => is_root e r | r :: rs => is_root e r /\ defined e rs end.

Lemma defined_cons e r rs : defined e (r :: rs) <-> defined e rs /\ is_root e r.
Proof. destruct rs; simpl; tauto. Qed.

Lemma defined_rev e rs : defined e rs -> defined e (rev rs).
Proof.
  assert (All : forall rs, defined e rs <-> Forall (is_root e) rs).
  { intro l. induction l; [now split|]. rewrite defined_cons, Forall_cons_iff. tauto. }
  rewrite !All. apply Forall_rev.
Qed.

(** *** Reduction: subtracting multiples of what is known to be 0 *)

Fixpoint degree_in i p :=
  match p with
  | Const _ => O
  | Horner j a b => Nat.max (degree_in i a) (if i =? j then S (degree_in i b) else degree_in i b)
  end.

Fixpoint coefficient i k p :=
  match p with
  | Const _ => if k =? 0 then p else Const 0
  | Horner j a b =>
    if i =? j then match k with O => a | S k => coefficient i k b end
    else node j (coefficient i k a) (coefficient i k b)
  end.
Definition fcoefficient i k x := Frac (coefficient i k (top x)) (bottom x).

(** A rule (i, n, z) removes the powers from n on of the variable i. Its z is monic of degree n. *)
Definition rule := (nat * nat * frac)%type.
Definition valid e (rules : list rule) := Forall (fun r => value e (snd r) = 0) rules.

Fixpoint cancel i n z steps x :=
  match steps with
  | O => x
  | S k =>
    cancel i n z k (fsub x (fmul z (fmul (fpow (variable i) k) (fcoefficient i (n + k) x))))
  end.

Fixpoint reduce (rules : list rule) x :=
  match rules with
  | [] => x
  | (i, n, z) :: rules =>
    if is_zero (top x) then x else reduce rules (cancel i n z (S (degree_in i (top x)) - n) x)
  end.

Lemma reduce_ok e rules : valid e rules -> forall x, value e (reduce rules x) = value e x.
Proof.
  induction 1 as [|[[i n] z] rules Z _ IH]; intro x; cbn [reduce]; [easy|].
  destruct (is_zero _); [easy|]. rewrite IH. generalize (S (degree_in i (top x)) - n)%nat.
  intro k; revert x; induction k; intro x; [easy|]. simpl in *.
  rewrite IHk, fsub_ok, fmul_ok, Z. ring.
Qed.

Definition equal rules x y := is_zero (top (reduce rules (fsub x y))).

Lemma equal_ok e rules x y : valid e rules -> equal rules x y = true -> value e x = value e y.
Proof. intros V H. apply (value_zero e) in H. rewrite reduce_ok, fsub_ok in H by easy. lra. Qed.

Definition rule_of r : rule :=
  (index r, degree r, if proper (equation r) then normal (equation r) else integer 0).

(** The last root goes first, since its equation may bring in the earlier ones. *)
Definition rules_of rs := map rule_of (rev rs).

Lemma rules_of_ok e rs : defined e rs -> valid e (rules_of rs).
Proof.
  intros H%defined_rev. unfold rules_of. induction (rev rs) as [|r l IH]; [constructor|].
  apply defined_cons in H as [H [_ E]]. constructor; [|now apply IH].
  cbn [snd rule_of]. destruct (proper _) eqn:P; [|apply integer_ok].
  rewrite normal_ok by easy. simpl. lra.
Qed.

(** *** Signs, by ball arithmetic on integers *)

Record ball := Ball { centre : Z; radius : Z; unit : Z }.
Definition inside v b :=
  0 <= IZR (unit b) /\ Rabs (IZR (unit b) * v - IZR (centre b)) <= IZR (radius b).

Definition badd a b :=
  Ball (unit b * centre a + unit a * centre b) (unit b * radius a + unit a * radius b)
       (unit a * unit b).
Definition bmul a b :=
  Ball (centre a * centre b)
       (Z.abs (centre a) * radius b + radius a * (Z.abs (centre b) + radius b)) (unit a * unit b).

Lemma badd_ok x y a b : inside x a -> inside y b -> inside (x + y) (badd a b).
Proof.
  destruct a as [c r u], b as [d s v]. unfold inside; simpl. intros [U A] [V B].
  rewrite !plus_IZR, !mult_IZR. split; [nra|].
  replace (_ - _) with (IZR v * (IZR u * x - IZR c) + IZR u * (IZR v * y - IZR d)) by ring.
  eapply Rle_trans; [apply Rabs_triang|]. rewrite !Rabs_mult, (Rabs_pos_eq _ U), (Rabs_pos_eq _ V).
  nra.
Qed.

Lemma bmul_ok x y a b : inside x a -> inside y b -> inside (x * y) (bmul a b).
Proof.
  destruct a as [c r u], b as [d s v]. unfold inside; simpl. intros [U A] [V B].
  rewrite !plus_IZR, !mult_IZR, plus_IZR, !abs_IZR. split; [nra|].
  set (dx := IZR u * x - IZR c) in *. set (dy := IZR v * y - IZR d) in *.
  replace (_ - _) with (IZR c * dy + dx * (IZR d + dy)) by (unfold dx, dy; ring).
  eapply Rle_trans; [apply Rabs_triang|]. rewrite !Rabs_mult.
  pose proof (Rabs_triang (IZR d) dy).
  apply Rplus_le_compat; apply Rmult_le_compat; try apply Rabs_pos; lra.
Qed.

(** A ball with unit 0 holds every number, and decides no sign. *)
Fixpoint ball_of rs i :=
  match rs with
  | [] => Ball 0 0 0
  | Root j (a # d) (b # d') _ _ :: rs =>
    if (i =? j) && (d =? d')%positive then Ball (a + b) (b - a) (2 * Zpos d) else ball_of rs i
  end.

Lemma ball_of_ok e rs i : defined e rs -> inside (e i) (ball_of rs i).
Proof.
  induction rs as [|[j [a d] [b d'] n x] rs IH].
  - split; simpl; [|apply Rabs_le]; lra.
  - intros [H [I _]]%defined_cons. cbn [ball_of]. destruct (_ && _) eqn:E; [|now apply IH].
    apply andb_prop in E as [<-%Nat.eqb_eq <-%Pos.eqb_eq]. unfold inside, Q2R in *.
    cbn [unit centre radius]. simpl in I. rewrite mult_IZR, plus_IZR, minus_IZR.
    pose proof (above_zero d). pose proof (Rinv_r _ (not_zero d)) as U.
    assert (K : forall c, c = IZR (Zpos d) * (c * / IZR (Zpos d))) by (intro; field; lra).
    split; [lra|]. rewrite (K (IZR a)), (K (IZR b)). apply Rabs_le. nra.
Qed.

Fixpoint enclose rs p :=
  match p with
  | Const c => Ball c 0 1
  | Horner i a b => badd (enclose rs a) (bmul (ball_of rs i) (enclose rs b))
  end.

Lemma enclose_ok e rs p : defined e rs -> inside (pvalue e p) (enclose rs p).
Proof.
  intro H. induction p; simpl; [|auto using badd_ok, bmul_ok, ball_of_ok].
  split; simpl; [|apply Rabs_le]; lra.
Qed.

(** The sign of a number, if it can be told. *)
Definition sign_of rs : frac -> option comparison :=
  let rules := rules_of rs in fun x =>
  let p := top (reduce rules x) in
  if is_zero p then Some Eq else
  let b := enclose rs p in
  if (radius b <? centre b)%Z then Some Gt else
  if (radius b <? - centre b)%Z then Some Lt else None.

Definition has_sign (c : option comparison) v :=
  match c with Some Eq => v = 0 | Some Gt => 0 < v | Some Lt => v < 0 | None => True end.

Lemma sign_of_ok e rs x : defined e rs -> has_sign (sign_of rs x) (value e x).
Proof.
  intro H. unfold sign_of. rewrite <- (reduce_ok e _ (rules_of_ok e rs H)).
  generalize (reduce (rules_of rs) x); intro y.
  destruct (is_zero _) eqn:Z; [now apply value_zero|].
  destruct (enclose_ok e rs (top y) H) as [U B]. unfold value, Rdiv.
  pose proof (Rinv_0_lt_compat _ (above_zero (bottom y))).
  destruct (Z.ltb_spec (radius (enclose rs (top y))) (centre (enclose rs (top y)))) as [L|_];
    [|destruct (Z.ltb_spec (radius (enclose rs (top y))) (- centre (enclose rs (top y)))) as [L|_]];
    try easy; apply IZR_lt in L; rewrite ?opp_IZR in L; simpl.
  - assert (0 < pvalue e (top y)) by (split_Rabs; nra). nra.
  - assert (pvalue e (top y) < 0) by (split_Rabs; nra). nra.
Qed.

Definition is_positive c := match c with Some Gt => true | _ => false end.
Definition is_nonnegative c := match c with Some Gt | Some Eq => true | _ => false end.
Definition is_nonzero c := match c with Some Gt | Some Lt => true | _ => false end.

Ltac by_sign :=
  intros e rs x H; generalize (sign_of_ok e rs x H); destruct (sign_of rs x) as [[]|]; simpl;
  easy || lra.
Lemma positive_ok : forall e rs x,
  defined e rs -> is_positive (sign_of rs x) = true -> 0 < value e x.
Proof. by_sign. Qed.
Lemma nonnegative_ok : forall e rs x,
  defined e rs -> is_nonnegative (sign_of rs x) = true -> 0 <= value e x.
Proof. by_sign. Qed.
Lemma nonzero_ok : forall e rs x,
  defined e rs -> is_nonzero (sign_of rs x) = true -> value e x <> 0.
Proof. by_sign. Qed.

(** ** A test for each kind of claim *)

(** The variables 0 and 1 are s and z, and the variable i + 1 is the number t i. *)
Definition point (t : nat -> R) (s z : R) i := match i with O => s | 1%nat => z | S i => t i end.
Definition number i := Var (S i).

Definition grid := nat -> nat -> frac.
Definition denotes e (f : grid) (M : nat -> nat -> R) := forall i j, value e (f i j) = M i j.
Definition table (rows : list (list frac)) : grid := fun i j => nth j (nth i rows []) (integer 0).
Definition read rows := table (map (map normal) rows).

Lemma read_ok e rows :
  forallb (forallb proper) rows = true -> denotes e (read rows) (entry (map (map (eval e)) rows)).
Proof.
  intros H i. unfold read, table, entry. revert i.
  induction rows as [|row rows IH]; [intros [] []; apply integer_ok|].
  apply andb_prop in H as [H H']. intros [|i]; [simpl | now apply IH]. clear - H.
  induction row as [|x row IH]; [intros []; apply integer_ok|].
  apply andb_prop in H as [H H']. intros [|j]; [now apply normal_ok | now apply IH].
Qed.

Lemma shape_ok rows cols M : map (@length R) M = repeat cols rows -> shape rows cols M.
Proof.
  intro H. split; [now rewrite <- (map_length (@length R)), H, repeat_length|].
  apply Forall_forall. intros row I. apply (repeat_spec rows). rewrite <- H. now apply in_map.
Qed.

Definition all n f := forallb f (seq 0 n).
Definition all2 p m f := all p (fun i => all m (f i)).

Lemma all_ok n f : all n f = true -> forall i, (i < n)%nat -> f i = true.
Proof. intros H i I. apply (proj1 (forallb_forall _ _) H), in_seq. lia. Qed.
Lemma all2_ok p m f : all2 p m f = true -> forall i j, (i < p)%nat -> (j < m)%nat -> f i j = true.
Proof. intros H i j I. now apply all_ok, (all_ok _ _ H). Qed.

(** Row i of a times the vector v, which is not looked up where the row is 0. *)
Definition dot n (a : grid) (v : nat -> frac) i :=
  fsum n (fun k => let x := a i k in if is_zero (top x) then x else fmul x (v k)).

Lemma dot_ok e n a A v V i : denotes e a A -> (forall k, value e (v k) = V k) ->
  value e (dot n a v i) = times n A V i.
Proof.
  intros HA HV. apply fsum_ok. intro k. rewrite <- HA, <- HV. cbv zeta.
  skip_zero e (a i k). apply fmul_ok.
Qed.

Lemma pencil_ok {e a0 a1 a2 A0 A1 A2} : denotes e a0 A0 -> denotes e a1 A1 -> denotes e a2 A2 ->
  denotes e
    (fun i j => fadd (fadd (a0 i j) (fmul (a1 i j) (variable 0))) (fmul (a2 i j) (variable 1)))
    (fun i j => A0 i j + A1 i j * e 0%nat + A2 i j * e 1%nat).
Proof. intros H0 H1 H2 i j. autorewrite with values. now rewrite H0, H1, H2. Qed.

Lemma coupling_ok n {e a0 a1 a2 A0 A1 A2} : denotes e a0 A0 -> denotes e a1 A1 -> denotes e a2 A2 ->
  denotes e (fun i j => fadd (a0 i j) (dot n a1 (fun k => a2 k j) i))
    (fun i j => A0 i j + sum n (fun k => A1 i k * A2 k j)).
Proof. intros H0 H1 H2 i j. rewrite fadd_ok, H0. f_equal. now apply dot_ok. Qed.

Section Signs.
  Context {e rs} (H : defined e rs) {a A} (HA : denotes e a A).

  Lemma nonnegative_sound p m :
    (let sign := sign_of rs in all2 p m (fun i j => is_nonnegative (sign (a i j)))) = true ->
    nonnegative p m A.
  Proof. intros T i I j J. rewrite <- HA. now apply (nonnegative_ok e rs), (all2_ok _ _ _ T). Qed.

  Lemma metzler_sound n :
    (let sign := sign_of rs in
     all2 n n (fun i j => if i =? j then true else is_nonnegative (sign (a i j)))) = true ->
    metzler n A.
  Proof.
    intros T i I j J N%Nat.eqb_neq. rewrite <- HA. apply (nonnegative_ok e rs _ H).
    generalize (all2_ok _ _ _ T i j I J). now rewrite N.
  Qed.

  Lemma symmetric_sound n :
    (let rules := rules_of rs in all2 n n (fun i j => equal rules (a i j) (a j i))) = true ->
    symmetric n A.
  Proof.
    intros T i I j J. rewrite <- !HA.
    apply (equal_ok e _ _ _ (rules_of_ok e rs H)), (all2_ok _ _ _ T i j I J).
  Qed.

  Context {v V} (HV : denotes e v V).

  Lemma decay_sound n r :
    (let sign := sign_of rs in all n (fun i =>
       is_positive (sign (v O i))
       && is_positive (sign (fsub (fmul (integer r) (v O i)) (dot n a (v O) i))))) = true ->
    decay_vector n A (IZR r) (V O).
  Proof.
    intros T i I. destruct (andb_prop _ _ (all_ok _ _ T i I)) as [P Q].
    apply (positive_ok e _ _ H) in P, Q. autorewrite with values in Q.
    rewrite ?(dot_ok e n a A _ (V O)), HV in * by easy. lra.
  Qed.

  Lemma growth_sound n r :
    (let sign := sign_of rs in all n (fun i =>
       is_nonnegative (sign (v O i))
       && is_nonnegative (sign (fsub (dot n a (v O) i) (fmul (integer r) (v O i)))))
     && is_positive (sign (fsum n (v O)))) = true ->
    growth_vector n A (IZR r) (V O).
  Proof.
    intros [T S]%andb_prop. split.
    - intros i I. destruct (andb_prop _ _ (all_ok _ _ T i I)) as [P Q].
      apply (nonnegative_ok e _ _ H) in P, Q. autorewrite with values in Q.
      rewrite ?(dot_ok e n a A _ (V O)), HV in * by easy. lra.
    - rewrite <- (fsum_ok e n (v O)) by easy. now apply (positive_ok e rs).
  Qed.
End Signs.

Lemma nonzero_sound {e rs} (H : defined e rs) x :
  proper x && is_nonzero (sign_of rs (normal x)) = true -> eval e x <> 0.
Proof. intros [P S]%andb_prop. rewrite <- normal_ok by easy. now apply (nonzero_ok e rs). Qed.

(** ** The identity *)

Lemma sum_ext n f g : each n (fun k => f k = g k) -> sum n f = sum n g.
Proof. unfold each. induction n; intro H; simpl; [easy|]. rewrite IHn, H; auto. Qed.

Lemma sum_linear n a f b g : a * sum n f + b * sum n g = sum n (fun k => a * f k + b * g k).
Proof. induction n; simpl; lra. Qed.

Lemma times_times n m A B u i :
  times n A (times m B u) i = times m (fun i j => times n A (fun k => B k j) i) u i.
Proof.
  unfold times. induction n; simpl; [induction m; simpl; lra|].
  rewrite IHn. clear. induction m; simpl; lra.
Qed.

(** From (w - A) X = q B, the state X u / q solves the equation. From Y (w - A) = q C, the output
    q C x = Y B u is the same for every solution. *)
Lemma transfer_from_witnesses n p m w q (A B C D num den X Y K : nat -> nat -> R) :
  q <> 0 ->
  (forall i j, i < n -> j < m -> (w * X i j = times n A (fun k => X k j) i + B i j * q)%R)%nat ->
  (forall i k, i < p -> k < n ->
     (w * Y i k = times n (fun k l => A l k) (Y i) k + C i k * q)%R)%nat ->
  (forall i j, i < p -> j < m ->
     (num i j * K i j = times n C (fun k => X k j) i + D i j * q)%R)%nat ->
  (forall i j, i < p -> j < m -> (den i j * K i j = q)%R)%nat ->
  transfer n p m w A B C D num den.
Proof.
  intros Q Right Left Output Common.
  assert (Den : each p (fun i => each m (fun j => den i j <> 0))).
  { intros i I j J Z. apply Q. rewrite <- (Common i j I J), Z. ring. }
  assert (Plus : forall n f g, sum n f + sum n g = sum n (fun k => f k + g k))
    by (intros k f g; induction k; simpl; lra).
  assert (Scale : forall n a f, a * sum n f = sum n (fun k => a * f k))
    by (intros k a f; induction k; simpl; lra).
  split; [easy|]. intro u. set (x0 := times m X (fun j => u j / q)).
  assert (Solves : state_equation n m w A B u x0).
  { intros i I. unfold x0. rewrite times_times. unfold times at 1 2 4. rewrite Scale, Plus.
    apply sum_ext. intros j J. rewrite <- Rmult_assoc, Right by easy. now field. }
  assert (Same : forall x i, state_equation n m w A B u x -> (i < p)%nat ->
                 q * times n C x i = times n Y (times m B u) i).
  { intros x i E I. apply (Rplus_eq_reg_l (times n Y (times n A x) i)).
    transitivity (sum n (fun k => w * Y i k * x k)).
    - rewrite times_times. unfold times. rewrite Scale, Plus. apply sum_ext. intros k L.
      rewrite Left by easy. unfold times.
      rewrite (sum_ext n _ (fun l => A l k * Y i l)) by (intros l _; ring). ring.
    - unfold times at 1 3. rewrite Plus. apply sum_ext. intros k L.
      rewrite <- Rmult_plus_distr_l, <- E by easy. ring. }
  split; [now exists x0|]. intros x E i I.
  replace (times n C x i) with (times n C x0 i)
    by (apply (Rmult_eq_reg_l q); [now rewrite !Same | easy]).
  unfold x0. rewrite times_times. unfold times at 1 3 4. rewrite Plus. apply sum_ext. intros j J.
  replace (times n C _ i) with (num i j * K i j - D i j * q) by (rewrite Output by easy; ring).
  rewrite <- (Common i j I J) in *. field. split; intro Z; apply Q; rewrite Z; ring.
Qed.

Definition identity_test rules n p m w q (a b c d num den x y k : grid) :=
  all2 n m (fun i j => equal rules (fmul w (x i j))
                         (fadd (dot n a (fun l => x l j) i) (fmul (b i j) q)))
  && all2 p n (fun i j => equal rules (fmul w (y i j))
                            (fadd (dot n (fun j l => a l j) (y i) j) (fmul (c i j) q)))
  && all2 p m (fun i j => equal rules (fmul (num i j) (k i j))
                            (fadd (dot n c (fun l => x l j) i) (fmul (d i j) q)))
  && all2 p m (fun i j => equal rules (fmul (den i j) (k i j)) q).

Lemma transfer_sound {e rules} (V : valid e rules) {a b c d num den A B C D Num Den} :
  denotes e a A -> denotes e b B -> denotes e c C -> denotes e d D ->
  denotes e num Num -> denotes e den Den ->
  forall x y k w q n p m,
  proper w && proper q
  && identity_test rules n p m (normal w) (normal q) a b c d num den (table x) (table y) (table k)
  = true ->
  eval e q <> 0 -> transfer n p m (eval e w) A B C D Num Den.
Proof.
  intros HA HB HC HD HN HDen x y k w q n p m. unfold identity_test. rewrite !andb_true_iff.
  intros [[Pw Pq] [[[T1 T2] T3] T4]] Q.
  set (values := fun rows i j => value e (table rows i j)).
  apply (transfer_from_witnesses _ _ _ _ _ _ _ _ _ _ _ (values x) (values y) (values k) Q);
    intros i j I J;
    [ pose proof (all2_ok _ _ _ T1 i j I J) as E | pose proof (all2_ok _ _ _ T2 i j I J) as E
    | pose proof (all2_ok _ _ _ T3 i j I J) as E | pose proof (all2_ok _ _ _ T4 i j I J) as E ];
    apply (equal_ok e _ _ _ V) in E; autorewrite with values in E;
    rewrite !normal_ok, ?HB, ?HC, ?HD, ?HN, ?HDen in E by easy;
    (etransitivity; [exact E|]); try easy; f_equal; apply dot_ok; now try intros ? ?.
Qed.

(** Writing s as x / c clears the denominators of the witnesses, which halves their length. *)
Lemma rescaled c (P : R -> Prop) : (forall x, P (x / IZR (Zpos c))) -> forall s, P s.
Proof. intros H s. replace s with (s * IZR (Zpos c) / IZR (Zpos c)) by fractions. apply H. Qed.

(** The test runs once, when the kernel checks the finished proof. *)
Ltac run_test := vm_cast_no_check (eq_refl true).

Ltac by_reading e rows :=
  exact_no_check (read_ok e rows (eq_refl true <: forallb (forallb proper) rows = true)).

(** ** This realization *)

Definition roots : list root :=
  [].

Definition num_syntax := ltac:(syntax_of num).
Definition num_table := read (num_syntax (Var 0)).
Lemma num_read t s z : denotes (point t s z) num_table (entry (num s)).
Proof. by_reading (point t s z) (num_syntax (Var 0)). Qed.

Definition den_syntax := ltac:(syntax_of den).
Definition den_table := read (den_syntax (Var 0)).
Lemma den_read t s z : denotes (point t s z) den_table (entry (den s)).
Proof. by_reading (point t s z) (den_syntax (Var 0)). Qed.

Definition A_syntax := ltac:(syntax_of A).
Definition A_table := read A_syntax.
Lemma A_read t s z : denotes (point t s z) A_table (entry A).
Proof. by_reading (point t s z) A_syntax. Qed.

Definition B_syntax := ltac:(syntax_of B).
Definition B_table := read B_syntax.
Lemma B_read t s z : denotes (point t s z) B_table (entry B).
Proof. by_reading (point t s z) B_syntax. Qed.

Definition C_syntax := ltac:(syntax_of C).
Definition C_table := read C_syntax.
Lemma C_read t s z : denotes (point t s z) C_table (entry C).
Proof. by_reading (point t s z) C_syntax. Qed.

Definition D_syntax := ltac:(syntax_of D).
Definition D_table := read D_syntax.
Lemma D_read t s z : denotes (point t s z) D_table (entry D).
Proof. by_reading (point t s z) D_syntax. Qed.

Definition v_syntax := ltac:(syntax_of v).
Definition v_table := read [v_syntax].
Lemma v_read t s z : denotes (point t s z) v_table (entry [v]).
Proof. by_reading (point t s z) [v_syntax]. Qed.

Definition q_syntax := ltac:(syntax_of q).

Definition right_witness : list (list frac) :=
  [[over (Plus 0x1) 0x1];
   [over (Powers 0 [Plus 0x1; Plus 0x1]) 0x1]].

Definition left_witness : list (list frac) :=
  [[over (Powers 0 [Plus 0x4; Plus 0x2]) 0x1;
    over (Powers 0 [Plus 0x3; Plus 0x1]) 0x1]].

Definition cofactors_witness : list (list frac) :=
  [[over (Plus 0x1) 0x1]].

Lemma holds : claim.
Proof.
  pose (t := fun _ : nat => 0).
  assert (H : forall s z, defined (point t s z) roots) by (intros; exact I).
  split; [intros; apply shape_ok; reflexivity|].
  split; [intros; apply shape_ok; reflexivity|].
  split; [intros; apply shape_ok; reflexivity|].
  split; [intros; apply shape_ok; reflexivity|].
  split; [intros; apply shape_ok; reflexivity|].
  split; [intros; apply shape_ok; reflexivity|].
  split; [reflexivity|].
  split; [refine (metzler_sound (H 0 0) (A_read t 0 0) 2 _); run_test|].
  split; [refine (nonnegative_sound (H 0 0) (B_read t 0 0) 2 1 _); run_test|].
  split; [refine (nonnegative_sound (H 0 0) (C_read t 0 0) 1 2 _); run_test|].
  split; [refine (nonnegative_sound (H 0 0) (D_read t 0 0) 1 1 _); run_test|].
  split; [refine (decay_sound (H 0 0) (A_read t 0 0) (v_read t 0 0) 2 0 _); run_test|].
  split; [exists 0; refine (nonzero_sound (H 0 0) (q_syntax (Int 0)) _); run_test|].
  intro s; refine (transfer_sound (rules_of_ok _ _ (H s 0)) (A_read t s 0) (B_read t s 0) (C_read t
    s 0) (D_read t s 0) (num_read t s 0) (den_read t s 0) right_witness left_witness
    cofactors_witness (Var 0) (q_syntax (Var 0)) 2 1 1 _); run_test.
Qed.

End Evidence.

(** * 4. The theorem *)

Theorem realization : claim.
Proof. exact Evidence.holds. Qed.

(** This lists only the axioms of the standard library's real numbers. *)
Print Assumptions realization.
