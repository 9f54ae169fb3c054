using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>
/// Makes one or two seeded changes to a circuit and its derivation. Some keep it valid and most do not; only the kernel knows.
/// </summary>
internal sealed class Changes(Example example, int seed)
{
    private readonly Random random = new(seed);
    private readonly List<Gate> auxiliary = [.. example.Derivation.Gates];
    private readonly List<Lemma> lemmas = [.. example.Derivation.Lemmas];
    private readonly Block[] blocks = [.. example.Circuit.Blocks];

    private int Wires => 1 + example.Circuit.Gates.Length + auxiliary.Count;

    public DerivedCircuit Next()
    {
        Action[] kinds =
        [
            () => ChangeGate(Part.Machine), () => ChangeGate(Part.Certificate), AddGate, AddLemma, AddLemma,
            ChangeUse, ChangeUse, ChangeLemma, MoveLemma,
        ];
        for (var left = random.Next(4) == 0 ? 2 : 1; left > 0; left--)
        {
            Pick(kinds)();
        }

        var circuit = new Circuit(
            example.Circuit.Wiring, blocks[(int)Part.Machine], blocks[(int)Part.Certificate], blocks[(int)Part.Frame]);
        return new DerivedCircuit(circuit, new Derivation([.. auxiliary], [.. lemmas]));
    }

    private T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private int Sign() => random.Next(2) == 0 ? 1 : -1;

    private Gate GateOf(int wire) => wire <= example.Circuit.Gates.Length
        ? example.Circuit.Gates[wire - 1]
        : auxiliary[wire - 1 - example.Circuit.Gates.Length];

    private Form Changed(Form form, int wires) =>
        form + (Sign() * (random.Next(2) == 0 ? Form.Number(1) : Form.Variable(random.Next(1, wires))));

    private Weight Changed(Weight weight) => random.Next(4) switch
    {
        0 => weight with { HasOmega = !weight.HasOmega },
        1 => weight with { Factor = -weight.Factor },
        _ => weight with { Factor = weight.Factor + Sign() },
    };

    private Gate Changed(Gate gate, int wires) => random.Next(6) switch
    {
        0 => gate with { Kind = (GateKind)random.Next(5) },
        1 => gate with { Divisor = gate.Divisor + Sign() },
        2 => gate with { Literals = gate.Literals.Add(new Literal(random.Next(2 * wires))) },
        3 when gate.Literals is [var first, .. var rest] => gate with { Literals = random.Next(2) == 0 ? rest : [!first, .. rest] },
        _ => gate with { Form = Changed(gate.Form, wires) },
    };

    private void ChangeGate(Part part)
    {
        var block = blocks[(int)part];
        var g = random.Next(block.Gates.Length);
        blocks[(int)part] = block with { Gates = block.Gates.SetItem(g, Changed(block.Gates[g], block.Wires)) };
    }

    /// <summary>A changed copy of any gate, which may read itself or a wire that does not exist.</summary>
    private void AddGate()
    {
        var gate = GateOf(random.Next(1, Wires));
        var itself = gate with { Form = gate.Form + Form.Variable(Wires + random.Next(2)) };
        auxiliary.Add(gate.Literals.Length > 8 ? Gate.Free : random.Next(6) == 0 ? itself : Changed(gate, Wires));
    }

    /// <summary>A sum of facts with no Ω, divided by a number, before the last lemma. One fact in ten is not there to be used.</summary>
    private void AddLemma()
    {
        var (sum, divisor) = (Form.Zero, random.Next(1, 4));
        var uses = new List<Use> { new(FactId.One, new(divisor - 1)) };
        for (var left = random.Next(4); left > 0; left--)
        {
            var (fact, form) = random.Next(10) == 0 ? DoubtfulFact() : TrueFact();
            var weight = random.Next(12) == 0 ? -1 : random.Next(4);
            uses.Add(new Use(fact, new(weight * divisor)));
            sum += weight * form;
        }

        lemmas.Insert(lemmas.Count - 1, new Lemma(sum, [.. uses], new(divisor)));
    }

    private (FactId, Form) TrueFact()
    {
        var (wire, lemma) = (random.Next(1, Wires), random.Next(lemmas.Count - 1));
        var (gate, w) = (GateOf(wire), Form.Variable(wire));
        return (gate.Kind, random.Next(3)) switch
        {
            (GateKind.Test, 0) => (FactId.OfGate(wire, Facts.Wire), w),
            (GateKind.Test, 1) => (FactId.OfGate(wire, Facts.Complement), -w + 1),
            (GateKind.And, 0) => (FactId.OfGate(wire, Facts.AllHold), gate.Literals.Aggregate(w - 1, (all, l) => all + (!l).Form)),
            (GateKind.And, 1) when gate.Literals is [.., var last] =>
                (FactId.OfGate(wire, Facts.FirstMember + gate.Literals.Length - 1), last.Form - w),
            (GateKind.Floor, 0) => (FactId.OfGate(wire, Facts.NotAbove), gate.Form - (gate.Divisor * w)),
            (GateKind.Floor, 1) => (FactId.OfGate(wire, Facts.NotFarBelow), (gate.Divisor * w) + (gate.Divisor - 1) - gate.Form),
            _ => (FactId.OfLemma(lemma), lemmas[lemma].Form),
        };
    }

    /// <summary>The last lemma, which comes too late, or that any wire is not negative.</summary>
    private (FactId, Form) DoubtfulFact()
    {
        var wire = random.Next(1, Wires);
        return random.Next(2) == 0
            ? (FactId.OfLemma(lemmas.Count), lemmas[^1].Form)
            : (FactId.OfGate(wire, Facts.Wire), Form.Variable(wire));
    }

    private void ChangeUse()
    {
        var l = random.Next(lemmas.Count);
        var (uses, any) = (lemmas[l].Uses, new FactId((FactSource)random.Next(3), random.Next(Wires + 1), random.Next(8)));
        var use = uses.IsEmpty ? default : Pick(uses);
        var (fact, weight) = use;
        Use[] instead = random.Next(7) switch
        {
            0 => [],
            1 => [use with { Weight = Changed(weight) }],
            2 => [use with { Fact = fact with { Index = fact.Index + Sign() } }],
            3 => [use with { Fact = fact with { Number = fact.Number + Sign() } }],
            4 => [use, new(any, new(0, HasOmega: random.Next(2) == 0))],
            5 => [new(fact, weight with { Factor = weight.Factor + 1 }), new(fact, weight with { Factor = -1 })],
            _ => [new(fact, weight with { Factor = weight.Factor - 1 }), new(fact, weight with { Factor = 1 })],
        };
        lemmas[l] = lemmas[l] with { Uses = [.. instead, .. uses.Remove(use)] };
    }

    private void ChangeLemma()
    {
        var l = random.Next(3) == 0 ? lemmas.Count - 1 : random.Next(lemmas.Count);
        var (form, uses, divisor) = lemmas[l];
        lemmas[l] = random.Next(4) switch
        {
            0 => new(Changed(form, Wires + 1), uses, divisor),
            1 => new(form, uses, Changed(divisor)),
            2 => new(form + 1, uses.Add(new Use(FactId.One, divisor)), divisor),
            _ => new(form, [.. uses, .. uses, new(FactId.One, new(1))], divisor with { Factor = 2 * divisor.Factor }),
        };
    }

    /// <summary>Swaps two neighbours and renames their uses, which is valid unless the second needs the first.</summary>
    private void MoveLemma()
    {
        var l = random.Next(lemmas.Count - 1);
        var (first, second) = (FactId.OfLemma(l), FactId.OfLemma(l + 1));
        lemmas.Reverse(l, 2);
        for (var i = 0; i < lemmas.Count; i++)
        {
            lemmas[i] = lemmas[i] with { Uses = [.. lemmas[i].Uses.Select(use => use with { Fact = Swapped(use.Fact) })] };
        }

        FactId Swapped(FactId fact) => fact == first ? second : fact == second ? first : fact;
    }
}
