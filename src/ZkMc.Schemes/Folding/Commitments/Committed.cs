namespace ZkMc.Schemes.Folding;

/// <summary>
/// Public: a commitment, and the length that the verifier requires of it. The group element alone says nothing of the length.
/// Sums stay symbolic until they enter an equation, so the verifier never computes one on its own.
/// </summary>
internal abstract class Committed(int length)
{
    public int Length => length;

    /// <summary>The number 1, with no blinding.</summary>
    public static Committed One { get; } = new Unit();

    /// <summary>Of the first tier.</summary>
    public static Committed InG1(in G1Affine point, int length) => new FirstTier(point, length);

    /// <summary>Of the second tier. The element is read only when an equation with it is decided, since that takes milliseconds.</summary>
    public static Committed InGt(Lazy<Gt> element, int length) => new SecondTier(element, length);

    /// <inheritdoc cref="OpenedVector.Combine"/>
    public static Committed Combine(Committed[] parts, Fr[] factors) => new Combination(parts, factors);

    public abstract void AddTo(Equation equation, in Fr factor);

    private sealed class Unit() : Committed(1)
    {
        public override void AddTo(Equation equation, in Fr factor) => equation.AddCommitment([factor], Fr.Zero);
    }

    private sealed class FirstTier(G1Affine point, int length) : Committed(length)
    {
        public override void AddTo(Equation equation, in Fr factor) => equation.Add(factor, point);
    }

    private sealed class SecondTier(Lazy<Gt> element, int length) : Committed(length)
    {
        public override void AddTo(Equation equation, in Fr factor) => equation.Add(factor, element);
    }

    private sealed class Combination(Committed[] parts, Fr[] factors) : Committed(parts.Max(part => part.Length))
    {
        public override void AddTo(Equation equation, in Fr factor)
        {
            for (var i = 0; i < parts.Length; i++)
            {
                parts[i].AddTo(equation, factor * factors[i]);
            }
        }
    }
}
