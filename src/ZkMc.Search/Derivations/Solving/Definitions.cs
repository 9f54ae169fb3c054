using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>The arithmetic facts of the gates, and the shortcuts that have been proved for some wires.</summary>
/// <param name="gates">The circuit.</param>
/// <param name="opaque">Wires whose gates are left out, so that each may be any integer, or any bit if it is Boolean.</param>
internal sealed class Definitions(GateBuilder gates, HashSet<int> opaque)
{
    private readonly Dictionary<int, Shortcut> shortcuts = [];
    private Constraint[]?[] known = [];

    public GateBuilder Gates => gates;

    public bool IsOpaque(int wire) => opaque.Contains(wire);

    /// <summary>What a test's literal says of its form.</summary>
    public Constraint Tested(Literal literal) => Of(literal.Wire)[literal.IsNegated ? 5 : 4];

    /// <inheritdoc cref="Tested(Literal)"/>
    public static Constraint Tested(GateBuilder gates, Literal literal) =>
        FactOf(gates, literal.Wire, literal.IsNegated ? Facts.Failed : Facts.Passed);

    /// <summary>The fact with this number, of those that are no clause.</summary>
    public static Constraint FactOf(GateBuilder gates, int wire, int number) => Spell(wire, gates[wire]!)[number];

    /// <summary>The constraints that tie a wire's value to the gate's operands, or a Boolean wire's to its own literal.</summary>
    public ReadOnlySpan<Constraint> OfValue(int wire) =>
        gates[wire] is { IsBoolean: true } ? Of(wire).AsSpan(0, 4) : IsOpaque(wire) ? [] : Of(wire);

    public Shortcut? ShortcutOf(int wire) => shortcuts.GetValueOrDefault(wire);

    public void Add(Shortcut shortcut) => shortcuts[shortcut.Wire] = shortcut;

    private Constraint[] Of(int wire)
    {
        if (wire >= known.Length)
        {
            Array.Resize(ref known, 2 * gates.WireCount);
        }

        return known[wire] ??= Spell(wire, gates[wire]!);
    }

    private static Constraint[] Spell(int wire, Gate gate)
    {
        var (w, f, own, always) = (Form.Variable(wire), gate.Form, Literal.Of(wire), Literal.True);
        Constraint Fact(int number, Form form, Literal when) => new(form, when, FactId.OfGate(wire, number));
        Constraint[] Boolean() =>
        [
            Fact(Facts.Wire, w, always), Fact(Facts.Complement, -w + 1, always),
            Fact(Facts.ZeroIfFalse, -w, !own), Fact(Facts.OneIfTrue, w - 1, own),
        ];
        return gate.Kind switch
        {
            GateKind.Test => [.. Boolean(), Fact(Facts.Passed, f, own), Fact(Facts.Failed, f.Complement(), !own)],
            GateKind.And => Boolean(),
            GateKind.Mask =>
            [
                Fact(Facts.AtLeastForm, w - f, gate.Literals[0]), Fact(Facts.AtMostForm, f - w, gate.Literals[0]),
                Fact(Facts.AtLeastZero, w, !gate.Literals[0]), Fact(Facts.AtMostZero, -w, !gate.Literals[0]),
            ],
            GateKind.Floor =>
            [
                Fact(Facts.NotAbove, f - (gate.Divisor * w), always),
                Fact(Facts.NotFarBelow, (gate.Divisor * w) + (gate.Divisor - 1) - f, always),
            ],
            _ => [],
        };
    }
}

/// <summary>
/// A <see cref="Selection"/> whose cases cover everything. Each case implies its two tests, which say that the wire has the case's value.
/// So the masks that compute the wire can stay out of the arithmetic.
/// </summary>
internal sealed record Shortcut(int Wire, ImmutableArray<ShortcutCase> Cases)
{
    public Literal[] Conditions { get; } = [.. Cases.Select(c => c.When)];
}

internal sealed record ShortcutCase(Literal When, Literal[] Tests);
