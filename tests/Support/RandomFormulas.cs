namespace ZkMc.Testing;

/// <summary>One phrase in our language and in Promela.</summary>
internal sealed record SpinPhrase(string Ours, string Spin)
{
    public SpinPhrase Join(string symbol, SpinPhrase right) => new($"({Ours} {symbol} {right.Ours})", $"({Spin} {symbol} {right.Spin})");

    public SpinPhrase Under(string ours, string spin) => new($"({ours} {Ours})", $"({spin} {Spin})");
}

/// <summary>Random LTL formulas over the caller's atoms. SPIN can read them if they do not use X.</summary>
internal sealed class RandomFormulas(Random random, Func<SpinPhrase> newAtom, bool usesNext)
{
    public SpinPhrase NewAssumption() => OneIn(4) ? Eventually(Always(newAtom())) : Always(Eventually(newAtom()));

    public SpinPhrase NewProperty() => random.Next(10) switch
    {
        0 => Always(newAtom().Join("||", newAtom())),
        1 => Always(Eventually(newAtom())),
        2 => Eventually(Always(newAtom())),
        3 or 4 => Always(newAtom().Join("->", Eventually(newAtom()))),
        5 => Always(newAtom().Join("->", NewFormula(1))),
        _ => NewFormula(2),
    };

    private static SpinPhrase Always(SpinPhrase operand) => operand.Under("G", "[]");

    private static SpinPhrase Eventually(SpinPhrase operand) => operand.Under("F", "<>");

    private static SpinPhrase Derived(SpinPhrase left, string symbol, SpinPhrase right, Func<string, string, string> spin) =>
        left.Join(symbol, right) with { Spin = spin(left.Spin, right.Spin) };

    private bool OneIn(int n) => random.Next(n) == 0;

    private SpinPhrase NewFormula(int depth)
    {
        if (depth == 0)
        {
            return newAtom();
        }

        var left = NewFormula(depth - 1);
        SpinPhrase Right() => NewFormula(random.Next(depth));
        return random.Next(usesNext ? 13 : 11) switch
        {
            0 or 1 => Always(left),
            2 or 3 => Eventually(left),
            4 => left.Under("!", "!"),
            5 => left.Join(OneIn(2) ? "&&" : "||", Right()),
            6 => left.Join(OneIn(4) ? "<->" : "->", Right()),
            7 => left.Join("U", Right()),
            8 => Derived(left, "R", Right(), (a, b) => $"({a} V {b})"),
            9 => Derived(left, "W", Right(), (a, b) => $"({b} V ({a} || {b}))"),
            10 => Derived(left, "M", Right(), (a, b) => $"({b} U ({a} && {b}))"),
            _ => left.Under("X", "X"),
        };
    }
}
