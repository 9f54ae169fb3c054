namespace ZkMc.Circuits;

/// <summary>
/// Checks gates and lemmas in the clear (docs/internals/sealed-scheme.md, "The rule"). It defines what a sealed proof shows, and shares no
/// code with whatever finds derivations.
/// </summary>
internal sealed class Kernel
{
    private readonly Gate[] gates;
    private readonly ImmutableArray<Lemma> lemmas;

    // The coefficient of each wire times each of 1, Ω and Ω², and the places that the present lemma has touched.
    private readonly BigInteger[] sum;
    private readonly List<int> touched = [];

    private Kernel(Gate[] gates, ImmutableArray<Lemma> lemmas) =>
        (this.gates, this.lemmas, sum) = (gates, lemmas, new BigInteger[3 * gates.Length]);

    /// <summary>Null if the derivation shows that the wire <paramref name="ok"/> is at least 1 for all values of the free wires.</summary>
    /// <param name="circuit">The gates of wires 1, 2, …</param>
    /// <param name="ok">One of those wires.</param>
    /// <param name="derivation">Untrusted.</param>
    public static string? FindFlaw(ImmutableArray<Gate> circuit, int ok, Derivation derivation)
    {
        Gate[] gates = [Gate.Free, .. circuit, .. derivation.Gates];
        if (FindFlaw(gates, 1 + circuit.Length) is { } flaw)
        {
            return flaw;
        }

        var kernel = new Kernel(gates, derivation.Lemmas);
        for (var i = 0; i < derivation.Lemmas.Length; i++)
        {
            if (!kernel.Follows(i))
            {
                return Text.Invariant($"lemma {i} does not follow");
            }
        }

        return derivation.Lemmas is [.., var last] && last.Form.Equals(Form.Variable(ok) - 1) ? null : "the last lemma is not ok - 1";
    }

    /// <summary>Null if each gate reads only earlier wires, and only Boolean ones as literals. Entry 0 stands for wire 0.</summary>
    public static string? FindFlaw(Gate[] gates, int firstBound)
    {
        for (var wire = 1; wire < gates.Length; wire++)
        {
            var gate = gates[wire];
            var isSound = Enum.IsDefined(gate.Kind) && (gate.Kind != GateKind.Free || wire < firstBound)
                && ReadsOnlyBefore(gate.Form, wire)
                && gate.Literals.All(literal => literal.Wire >= 1 && literal.Wire < wire && gates[literal.Wire].IsBoolean)
                && (gate.Kind == GateKind.And || gate.Literals.Length == (gate.Kind == GateKind.Mask ? 1 : 0))
                && gate.Divisor >= 1;
            if (!isSound)
            {
                return Text.Invariant($"gate {wire} is not well formed");
            }
        }

        return null;
    }

    private static bool ReadsOnlyBefore(Form form, int wire) => form.IsConstant || (form.Terms[0].Column >= 0 && form.Width <= wire);

    /// <summary>Σ weight·fact + 1 − D·(g + 1) must vanish identically in the wires and Ω.</summary>
    private bool Follows(int index)
    {
        var (form, uses, divisor) = lemmas[index];
        touched.Clear();
        foreach (var (fact, weight) in uses)
        {
            if (weight.Factor.Sign < 0 || !TryAdd(fact, index, weight.Factor, weight.HasOmega ? 1 : 0))
            {
                return false;
            }
        }

        if (divisor.Factor.Sign < 0 || !ReadsOnlyBefore(form, gates.Length))
        {
            return false;
        }

        Add(0, 1, 0);
        Add(form + 1, -divisor.Factor, divisor.HasOmega ? 1 : 0);
        return touched.TrueForAll(place => sum[place].IsZero);
    }

    private bool TryAdd(FactId fact, int lemma, BigInteger factor, int power)
    {
        var (plain, large) = fact switch
        {
            { Source: FactSource.One } => (Form.Number(1), Form.Zero),
            { Source: FactSource.Lemma, Index: >= 0 } when fact.Index < lemma => (lemmas[fact.Index].Form, Form.Zero),
            { Source: FactSource.Gate, Index: >= 1 } when fact.Index < gates.Length => FactOf(gates[fact.Index], fact.Index, fact.Number),
            _ => default,
        };
        if (plain is null)
        {
            return false;
        }

        Add(plain, factor, power);
        Add(large, factor, power + 1);
        return true;
    }

    /// <summary>The fact Plain + Ω·Large ≥ 0, or the default if the gate has none of this number.</summary>
    public static (Form Plain, Form Large) FactOf(Gate gate, int wire, int number)
    {
        var (kind, f, l, k) = gate;
        var (w, none) = (Form.Variable(wire), Form.Zero);
        return (kind, number) switch
        {
            (GateKind.Test or GateKind.And, Facts.Wire) => (w, none),
            (GateKind.Test or GateKind.And, Facts.Complement) => (-w + 1, none),
            (GateKind.Test or GateKind.And, Facts.ZeroIfFalse) => (-w, w),
            (GateKind.Test or GateKind.And, Facts.OneIfTrue) => (w - 1, -w + 1),
            (GateKind.Test, Facts.Passed) => (f, -w + 1),
            (GateKind.Test, Facts.Failed) => (-f - 1, w),
            (GateKind.And, Facts.AllHold) => (w - 1 + SumOfComplements(l), none),
            (GateKind.And, >= Facts.FirstMember) when number - Facts.FirstMember < l.Length =>
                (l[number - Facts.FirstMember].Form - w, none),
            (GateKind.Mask, Facts.AtLeastForm) => (w - f, (!l[0]).Form),
            (GateKind.Mask, Facts.AtMostForm) => (f - w, (!l[0]).Form),
            (GateKind.Mask, Facts.AtLeastZero) => (w, l[0].Form),
            (GateKind.Mask, Facts.AtMostZero) => (-w, l[0].Form),
            (GateKind.Floor, Facts.NotAbove) => (f - (k * w), none),
            (GateKind.Floor, Facts.NotFarBelow) => ((k * w) + (k - 1) - f, none),
            _ => default,
        };
    }

    private static Form SumOfComplements(ImmutableArray<Literal> literals) => Form.Of(
        literals.Select(literal => new Term(literal.Wire, literal.IsNegated ? 1 : -1)), literals.Count(literal => !literal.IsNegated));

    private void Add(Form form, BigInteger factor, int power)
    {
        Add(0, factor * form.Constant, power);
        foreach (var (wire, coefficient) in form.Terms)
        {
            Add(wire, factor * coefficient, power);
        }
    }

    private void Add(int wire, BigInteger amount, int power)
    {
        sum[(3 * wire) + power] += amount;
        touched.Add((3 * wire) + power);
    }
}
