namespace ZkMc.Circuits;

/// <summary>Auxiliary gates, which follow the circuit's own, and lemmas. The last lemma is ok − 1.</summary>
internal sealed record Derivation(ImmutableArray<Gate> Gates, ImmutableArray<Lemma> Lemmas);

/// <summary>Claims Form ≥ 0, because Σ weight·fact + 1 = Divisor·(Form + 1).</summary>
internal sealed record Lemma(Form Form, ImmutableArray<Use> Uses, Weight Divisor);

internal readonly record struct Use(FactId Fact, Weight Weight);

/// <summary>A natural number, or a natural number times Ω.</summary>
internal readonly record struct Weight(BigInteger Factor, bool HasOmega = false)
{
    /// <summary>What a row of a proof has room for. The rule itself takes any.</summary>
    public const int MostBits = 96;
}

internal enum FactSource
{
    /// <summary>The fact 1 ≥ 0.</summary>
    One,
    Gate,
    Lemma,
}

/// <param name="Source">Where the fact comes from.</param>
/// <param name="Index">The gate's wire, or the lemma's place.</param>
/// <param name="Number">Which of a gate's facts, as <see cref="Facts"/> numbers them.</param>
internal readonly record struct FactId(FactSource Source, int Index = 0, int Number = 0)
{
    public static FactId One => new(FactSource.One);

    public static FactId OfGate(int wire, int number) => new(FactSource.Gate, wire, number);

    public static FactId OfLemma(int index) => new(FactSource.Lemma, index);
}

/// <summary>The numbers of the facts of a gate with wire w, form f, literals l and divisor k.</summary>
internal static class Facts
{
    /// <summary>Of a Boolean gate: w; 1 − w; (Ω − 1)·w; (Ω − 1)(1 − w).</summary>
    public const int Wire = 0, Complement = 1, ZeroIfFalse = 2, OneIfTrue = 3;

    /// <summary>Of a test: f + Ω(1 − w); −f − 1 + Ω·w.</summary>
    public const int Passed = 4, Failed = 5;

    /// <summary>Of an and: w − 1 + Σ(1 − l); then l − w for each l.</summary>
    public const int AllHold = 4, FirstMember = 5;

    /// <summary>Of a mask: w − f + Ω(1 − l); f − w + Ω(1 − l); w + Ω·l; −w + Ω·l.</summary>
    public const int AtLeastForm = 0, AtMostForm = 1, AtLeastZero = 2, AtMostZero = 3;

    /// <summary>Of a floor: f − k·w; k·w + k − 1 − f.</summary>
    public const int NotAbove = 0, NotFarBelow = 1;

    /// <summary>The fact that a literal is not negative.</summary>
    public static FactId Of(Literal literal) => FactId.OfGate(literal.Wire, literal.IsNegated ? Complement : Wire);
}
