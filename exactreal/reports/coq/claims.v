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
