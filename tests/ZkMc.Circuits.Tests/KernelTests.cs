namespace ZkMc.Circuits.Tests;

[TestClass]
public sealed class KernelTests
{
    private const int X = 1, AtLeastOne = 2, AtLeastZero = 3, Breaks = 4, Ok = 5;

    /// <summary>ok = not (x ≥ 1 and not x ≥ 0).</summary>
    private static readonly ImmutableArray<Gate> Gates =
    [
        Gate.Free, Gate.Test(W(X) - 1), Gate.Test(W(X)), Gate.And([Literal.Of(AtLeastOne), !Literal.Of(AtLeastZero)]),
        Gate.Floor(-W(Breaks) + 1, 1),
    ];

    private static readonly Lemma Orders = new(
        W(AtLeastZero) - W(AtLeastOne),
        [Of(AtLeastOne, Facts.Passed), Of(AtLeastZero, Facts.Failed), new(FactId.One, new(1))],
        new(1, true));

    private static readonly Lemma NeverBreaks = new(
        -W(Breaks), [new(FactId.OfLemma(0), new(1)), Of(Breaks, Facts.FirstMember), Of(Breaks, Facts.FirstMember + 1)], new(2));

    private static readonly Lemma Last = new(W(Ok) - 1, [new(FactId.OfLemma(1), new(1)), Of(Ok, Facts.NotFarBelow)], new(1));

    [TestMethod]
    public void A_right_derivation_is_accepted() => Assert.IsNull(FlawOf(Orders, NeverBreaks, Last));

    [TestMethod]
    public void Each_gate_has_the_facts_of_its_table_and_they_hold_for_its_value_alone()
    {
        var (random, omega) = (new Random(1), new BigInteger(1_000));
        for (var round = 0; round < 400; round++)
        {
            BigInteger[] wires = [1, random.Next(-5, 6), random.Next(2), random.Next(2), random.Next(2), 0];
            var form = (random.Next(-3, 4) * W(1)) + (random.Next(-3, 4) * W(2)) + random.Next(-3, 4);
            Literal[] literals = [.. Enumerable.Range(2, random.Next(4)).Select(wire => new Literal((2 * wire) + random.Next(2)))];
            (Gate, int)[] gates =
            [
                (Gate.Test(form), 6), (Gate.And([.. literals]), 5 + literals.Length), (Gate.Mask(new Literal(random.Next(4, 8)), form), 4),
                (Gate.Floor(form, random.Next(1, 5)), 2),
            ];
            foreach (var (gate, count) in gates)
            {
                var facts = Enumerable.Range(-1, 12).Select(n => Kernel.FactOf(gate, 5, n)).Where(f => f.Plain is not null).ToList();
                Assert.HasCount(count, facts);
                var value = gate.Evaluate(wires);
                for (wires[5] = value - 2; wires[5] <= value + 2; wires[5]++)
                {
                    var allHold = facts.TrueForAll(fact => fact.Plain.Evaluate(wires) + (omega * fact.Large.Evaluate(wires)) >= 0);
                    Assert.AreEqual(wires[5] == value, allHold, $"{gate} at {string.Join(' ', wires)}");
                }
            }
        }

        Assert.IsNull(Kernel.FactOf(Gate.Free, 1, 0).Plain);
    }

    [TestMethod]
    public void A_gate_that_is_not_well_formed_is_refused()
    {
        const int Own = Ok + 1;
        Gate[] wrong =
        [
            Gate.Free, Gate.Free with { Kind = (GateKind)9 },
            Gate.Test(W(Own)), Gate.Floor(W(Own + 1), 1), Gate.Test(W(-1)),
            Gate.And([Literal.Of(Own)]), Gate.And([Literal.Of(X)]), Gate.And([Literal.Of(Ok)]), Gate.And([Literal.True]),
            Gate.And([new Literal(-3)]), Gate.Mask(Literal.Of(X), W(X)),
            Gate.Mask(Literal.Of(Breaks), W(X)) with { Literals = [] },
            Gate.Mask(Literal.Of(Breaks), W(X)) with { Literals = [Literal.Of(Breaks), Literal.Of(AtLeastOne)] },
            Gate.Test(W(X)) with { Literals = [Literal.Of(Breaks)] },
            Gate.Floor(W(X), 0), Gate.Floor(W(X), -2),
        ];
        Assert.IsNull(Kernel.FindFlaw(Gates, Ok, new Derivation([Gate.Mask(Literal.Of(Breaks), W(Ok))], [Orders, NeverBreaks, Last])));
        foreach (var gate in wrong)
        {
            Assert.AreEqual("gate 6 is not well formed", Kernel.FindFlaw(Gates, Ok, new Derivation([gate], [Orders, NeverBreaks, Last])));
        }
    }

    /// <summary>In each the equation of the rule holds, or would if the fact existed, and the lemma is false.</summary>
    [TestMethod]
    public void A_lemma_cannot_use_a_negative_weight_or_a_fact_that_is_not_known()
    {
        Lemma[] wrong =
        [
            new(Form.Number(-1), [new(FactId.One, new(-1))], new(1)),
            new(Form.Number(-1), [new(FactId.One, new(-1))], new(0)),
            new(Form.Number(-2), [], new(-1)),
            new(W(X), [new(FactId.OfLemma(0), new(1))], new(1)),
            new(W(X), [new(FactId.OfLemma(1), new(1))], new(1)),
            new(W(X), [Of(X, Facts.Wire)], new(1)),
            new(W(Ok), [Of(Ok, Facts.ZeroIfFalse)], new(1)),
        ];
        foreach (var lemma in wrong)
        {
            Assert.AreEqual("lemma 0 does not follow", FlawOf(lemma, lemma));
        }
    }

    [TestMethod]
    public void A_pointer_to_nothing_is_refused_even_with_no_weight()
    {
        FactId[] missing =
        [
            FactId.OfLemma(-1), FactId.OfLemma(7), FactId.OfGate(0, 0), FactId.OfGate(-1, 0), FactId.OfGate(Ok + 1, 0),
            FactId.OfGate(AtLeastOne, 6), FactId.OfGate(AtLeastOne, -1), FactId.OfGate(Breaks, Facts.FirstMember + 2), new((FactSource)5),
        ];
        foreach (var fact in missing)
        {
            var lemma = Orders with { Uses = Orders.Uses.Add(new(fact, new(0))) };
            Assert.AreEqual("lemma 0 does not follow", FlawOf(lemma, NeverBreaks, Last));
        }

        Assert.AreEqual("lemma 0 does not follow", FlawOf(new Lemma(W(Ok + 1), [], new(1))));
        Assert.AreEqual("lemma 0 does not follow", FlawOf(new Lemma(W(-1), [], new(1))));
    }

    [TestMethod]
    public void The_rule_must_hold_in_each_wire_and_each_power_of_omega()
    {
        Lemma[] wrong =
        [
            Orders with { Form = Orders.Form - 1 }, Orders with { Form = Orders.Form + W(X) },
            Orders with { Divisor = new(1) }, Orders with { Divisor = new(2, true) }, Orders with { Divisor = new(0) },
            Orders with { Uses = Orders.Uses.RemoveAt(2) },
            Orders with { Uses = Orders.Uses.SetItem(2, new(FactId.One, new(1, true))) },
            Orders with { Uses = Orders.Uses.SetItem(0, Orders.Uses[0] with { Weight = new(2) }) },

            // Here the terms with Ω and with Ω² would cancel if they were taken for alike.
            new(Form.Zero, [new(FactId.OfGate(Breaks, Facts.ZeroIfFalse), new(1, true))], new(1)),

            // Here only the terms with Ω² are left over.
            new(
                Form.Number(0),
                [
                    new(FactId.OfGate(Breaks, Facts.ZeroIfFalse), new(1, true)), new(FactId.OfGate(Breaks, Facts.Wire), new(1, true)),
                ],
                new(1)),
        ];
        foreach (var lemma in wrong)
        {
            Assert.AreEqual("lemma 0 does not follow", FlawOf(lemma, NeverBreaks, Last));
        }
    }

    [TestMethod]
    public void The_last_lemma_must_be_that_ok_is_one()
    {
        const string Flaw = "the last lemma is not ok - 1";
        Assert.AreEqual(Flaw, FlawOf());
        Assert.AreEqual(Flaw, FlawOf(Orders, NeverBreaks));
        Assert.AreEqual(Flaw, FlawOf(Orders, NeverBreaks, Last, Orders));
        Assert.AreEqual(Flaw, FlawOf(Orders, NeverBreaks, Last with { Form = W(Ok), Uses = Last.Uses.Add(new(FactId.One, new(1))) }));
    }

    [TestMethod]
    public void A_block_has_no_free_gate_and_its_outputs_are_gates()
    {
        Assert.IsNull(new Block(1, [Gate.Test(W(1))], 1).FindFlaw());
        Assert.AreEqual("gate 2 is not well formed", new Block(1, [Gate.Free], 1).FindFlaw());
        Assert.AreEqual("gate 2 is not well formed", new Block(1, [Gate.And([Literal.Of(1)])], 1).FindFlaw());
        Assert.AreEqual("an output is no gate", new Block(1, [Gate.Test(W(1))], 2).FindFlaw());
    }

    private static Form W(int wire) => Form.Variable(wire);

    private static Use Of(int wire, int number) => new(FactId.OfGate(wire, number), new Weight(1));

    private static string FlawOf(params Lemma[] lemmas) => Kernel.FindFlaw(Gates, Ok, new Derivation([], [.. lemmas]));
}
