using ZkMc.Circuits;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Derivations;
using ZkMc.Search.Tests.Certificates;

namespace ZkMc.Search.Tests.Derivations;

[TestClass]
public sealed class DeriverTests
{
    private const string Counter = "init: x == 0\n[] x < 5 -> x = x + 1\n[] x == 5 -> x = 0\n[] x == 2 -> skip";

    [TestMethod]
    [DataRow("alarm-clock")]
    [DataRow("bakery")]
    [DataRow("binary-search")]
    [DataRow("even-countdown")]
    [DataRow("mccarthy-91")]
    [DataRow("ring-buffer")]
    [DataRow("wide-counters")]
    public void A_found_certificate_gives_a_small_derivation(string name)
    {
        var loaded = Loader.LoadProject(Searched.OwnModel(name));
        var certified = Certified.Of(loaded);
        Assert.HasCount(loaded.Statement.Properties.Length, certified.Proved);
        Assert.IsLessThan(1 << 14, Accepted(certified.Derive()).Lemmas.Sum(lemma => lemma.Uses.Length));
    }

    [TestMethod]
    [DataRow("x: 0..3", "G x == 1", "init: x == 1")]
    [DataRow("x: int", "true", "init: x == 1\n[] true -> x = any")]
    [DataRow("e: bool", "G !e", "type c: bool\ntype x: int\ntype y: int\ninit: !e\n"
        + "[] (c ? 2 * x : 4 * x + 2) == 2 * y + 1 -> e = true\n[] true -> x = any; y = any; c = any")]
    [DataRow("x: int, y: int", "G x != 2 * y + 1", "init: x == 2 * y\n[] true -> x = x + 2; y = y + 1\n[] true -> x = x - 6; y = y - 3")]
    [DataRow("x: int, y: int", "F x <= y", "init: x > y\n[] 2 * x > (x > 0 ? 2 * y + 1 : 2 * y) -> x = (4 * x - 1) / 4")]
    [DataRow("a: 0..200", "F a == 0", "type b: 2..9\ninit: a > 0\n[] a > 0 -> a = a / b; b = any")]
    [DataRow("z: -9..9", "G z < 9", "type a: -9..9\ntype b: -9..9\ninit: z == 0\n[] b != 0 -> z = a % b; a = any; b = any")]
    [DataRow("x: int, y: int", "G y >= 0", "type k: 0..20\ninit: x >= 0 && y == 0\n[] true -> y = k * x; k = any")]
    [DataRow("a: 0..12, b: 0..12", "G a * b <= 36", "init: a == 0 && b == 0\n[] a + b < 12 -> a = a + 1\n[] a + b < 12 -> b = b + 1")]
    [DataRow("x: 0..2**90", "F x < 1000003", "init: x == 2**90\n[] x >= 1000003 -> x = x - 1000003")]
    [DataRow("x: 0..140", "F x == 140", "init: x == 0\nfor k in 0..139 { [] x == k -> x = k + 1 }")]
    public void A_certificate_that_needs_integers_digits_or_many_commands_gives_a_derivation(string observe, string formula, string model)
    {
        var certified = Certified.Of(Case.Load(observe, model, formula));
        Assert.HasCount(2, certified.Proved);
        Accepted(certified.Derive());
    }

    [TestMethod]
    public void A_weight_times_a_large_constant_still_fits_a_multiplier() => Accepted(Certified.ByTypes(Case.Load(
        "x: 0..2**90, y: 0..2**90", "init: x == 0 && y == 0\n[] x >= 2**89 && 1000003 * x + y <= 0 -> x = -1", "true")).Derive());

    [TestMethod]
    public void An_input_moves_in_every_step_and_in_no_other_way()
    {
        const string Latch = "init: x == 0 && i == i\n[] x == 0 && i > 1 -> x = i";
        var loaded = Case.Load("i: 1..3, x: 0..3", Latch, "G (x != 1 && i >= 1)");
        var certified = Certified.Of(loaded, v => v.Name == "i");
        Assert.HasCount(2, certified.Proved);
        Accepted(certified.Derive());

        // This holds of the same model without inputs, in which i keeps its first value.
        var kept = Certified.Of(Case.Load("i: 1..3, x: 0..3", Latch, "G (x == 0 || x == i)"));
        Assert.HasCount(2, kept.Proved);
        Assert.IsNull((kept with { Model = certified.Model }).Derive());
    }

    [TestMethod]
    public void Random_models_get_a_derivation_of_what_holds_and_none_of_what_does_not()
    {
        var (derived, refused) = (0, 0);
        for (var seed = 0; seed < 80; seed++)
        {
            var random = RandomModel.Generate(seed, new() { NonLinear = seed % 2 == 0, IgnoredDeadlocks = false });
            var loaded = Loader.FromText(random.Spec, random.Model);
            var certified = Certified.Of(loaded);
            Accepted(certified.Derive());
            derived += certified.Proved.Length - 1;
            var violated = loaded.Statement.Properties.Where(p => new Case(loaded.Model, p).Find() is CounterexampleResult.Violated);
            foreach (var property in violated)
            {
                // A certificate of another property, stretched to this automaton.
                var other = certified.Proved[0].Certificate;
                var states = property.Automaton.States.Select((_, q) => other.States[q % other.States.Length]);
                Assert.IsNull((certified with { Proved = certified.Proved.Add((property, other with { States = [.. states] })) }).Derive());
                refused++;
            }
        }

        Assert.IsGreaterThan(80, derived);
        Assert.IsGreaterThan(80, refused);
    }

    [TestMethod]
    public void A_step_out_of_the_types_gives_none() =>
        Assert.IsNull(Certified.ByTypes(Case.Load("x: 0..4", Counter, "true")).Derive());

    [TestMethod]
    [DataRow(5, 0, true)]
    [DataRow(4, 0, false)]
    [DataRow(5, 2, false)]
    public void A_run_is_derived_only_if_its_moves_lead_to_fair_edges(int top, int commandAtTwo, bool isRight)
    {
        var (x, model) = (Expr.Variable(0), Case.Load("x: 0..5", Counter, "true").Model);
        var isTop = Condition.Equal(x, Expr.Number(5));
        var claims = new Claims([new AutomatonClaim(new Automaton(["q"], [0], [new(0, 0, !isTop, false), new(0, 0, isTop, true)]), true)]);
        var (machine, q) = (MachineCompiler.Compile(model, new MachineOptions([0])), claims.StateOf(0, 0));
        CertificateCase[] cases =
        [
            new(claims.StartOf(0), Condition.True, [], Move(0, mark: 0)),
            new(q, Condition.Equal(x, Expr.Number(2)), [Expr.Number(top - 2)], Move(commandAtTwo, mark: 0)),
            new(q, isTop, [Expr.Number(top - 5)], Move(1, mark: 1)),
            new(q, Condition.True, [Expr.Number(top) - x], Move(0, mark: 0)),
        ];
        var certificate = CertificateBlock.Build(machine, claims, Condition.Of(Variable.Box(model.Variables)), cases, leastRank: 1);
        var derived = Deriver.Derive(machine, certificate, Frame.Build(claims, certificate.Wiring));
        Assert.AreEqual(isRight, derived is not null && Accepted(derived).Lemmas.Length > 0);

        ImmutableArray<Expr> Move(int command, int mark) => [Expr.Number(command), Expr.Number(q), Expr.Number(mark)];
    }

    [TestMethod]
    public void With_no_claims_ok_is_a_constant_and_takes_one_lemma() =>
        Assert.HasCount(1, Accepted((Certified.ByTypes(Case.Load("x: 0..5", Counter, "true")) with { Proved = [] }).Derive()).Lemmas);

    [TestMethod]
    public void Twice_the_commands_that_write_one_variable_take_little_more_than_twice_the_rows()
    {
        static int Rows(int commands) => Accepted(Certified.ByTypes(Case.Load(
            $"x: 0..{commands}", $"init: x == 0\nfor k in 1..{commands} {{ [] x == k - 1 -> x = k }}", "true")).Derive())
            .Lemmas.Sum(lemma => lemma.Uses.Length);

        Assert.IsLessThan(Rows(150) * 5 / 2, Rows(300));
    }

    [TestMethod]
    public void The_same_inputs_give_the_same_derivation()
    {
        var certified = Certified.Of(Loader.LoadProject(Searched.OwnModel("bakery")));
        var (first, second) = (certified.Derive().Derivation, certified.Derive().Derivation);
        CollectionAssert.AreEqual(first.Gates, second.Gates);
        CollectionAssert.AreEqual(first.Lemmas.SelectMany(l => l.Uses).ToList(), second.Lemmas.SelectMany(l => l.Uses).ToList());
    }

    [TestMethod]
    public void A_true_claim_that_takes_too_much_work_is_refused()
    {
        const string Pigeons = "type hole[14]: 0..12\ninit: x == 0\n"
            + "[] (all i in 0..13: (all j in 0..13: i >= j || hole[i] != hole[j])) -> x = 2";
        var (machine, certificate, frame) = Certified.ByTypes(Case.Load("x: 0..1", Pigeons, "true")).Build();
        var error = Assert.ThrowsExactly<InputException>(() => Deriver.Derive(machine, certificate, frame, 100_000_000, default));
        Assert.AreEqual(LogicCodes.TooMuchWork, error.Diagnostic.Code);
        Assert.Throws<OperationCanceledException>(() => Deriver.Derive(machine, certificate, frame, new CancellationToken(canceled: true)));
    }

    private static Derivation Accepted(DerivedCircuit derived)
    {
        Assert.IsNotNull(derived);
        Assert.IsNull(derived.Circuit.FindFlaw(derived.Derivation));
        var weights = derived.Derivation.Lemmas.SelectMany(lemma => lemma.Uses.Select(use => use.Weight).Append(lemma.Divisor));
        Assert.IsLessThanOrEqualTo(96, weights.Max(weight => weight.Factor.GetBitLength()));
        return derived.Derivation;
    }
}
