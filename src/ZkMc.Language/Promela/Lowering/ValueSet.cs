namespace ZkMc.Language.Promela;

/// <summary>Some integers, at least one: a few that are listed, or all from the least to the greatest.</summary>
internal sealed class ValueSet
{
    /// <summary>An operation on more pairs or members than this looks only at the bounds.</summary>
    private const int Few = 64;

    /// <summary>Rising. Null if there is no gap.</summary>
    private readonly BigInteger[]? listed;

    private ValueSet(BigInteger low, BigInteger high, BigInteger[]? listed = null) => (Low, High, this.listed) = (low, high, listed);

    public static ValueSet Zero { get; } = Of(0);

    public BigInteger Low { get; }

    public BigInteger High { get; }

    public BigInteger Count => listed?.Length ?? High - Low + 1;

    public BigInteger? Only => Low == High ? Low : null;

    public Interval Hull => new(Low, High);

    public static ValueSet Of(BigInteger value) => new(value, value);

    /// <summary>Null if there are none.</summary>
    public static ValueSet? Between(BigInteger low, BigInteger high) => low <= high ? new(low, high) : null;

    /// <summary>Null if there are none. Many values may gain those between them.</summary>
    public static ValueSet? Of(IEnumerable<BigInteger> values)
    {
        BigInteger[] all = [.. values.Distinct()];
        Array.Sort(all);
        return all is [] ? null : new(all[0], all[^1], all.Length > Few || all[^1] - all[0] < all.Length ? null : all);
    }

    public bool Contains(BigInteger value) => Low <= value && value <= High && (listed is null || Array.BinarySearch(listed, value) >= 0);

    public bool Covers(ValueSet other) =>
        Low <= other.Low && other.High <= High && (listed is null || (other.Count <= Count && other.Members().All(Contains)));

    public IEnumerable<BigInteger> Members() => listed ?? Enumerable.Range(0, (int)Count).Select(k => Low + k);

    public ValueSet Union(ValueSet other) => Covers(other) ? this
        : Count <= Few && other.Count <= Few ? Of(Members().Concat(other.Members()))!
        : new(BigInteger.Min(Low, other.Low), BigInteger.Max(High, other.High));

    public ValueSet? Meet(ValueSet other) => other.Covers(this) ? this
        : listed is not null ? Of(listed.Where(other.Contains))
        : other.listed is not null ? Of(other.listed.Where(Contains))
        : Between(BigInteger.Max(Low, other.Low), BigInteger.Min(High, other.High));

    public ValueSet? Without(BigInteger value) => !Contains(value) ? this
        : Count <= Few ? Of(Members().Where(member => member != value))
        : Between(Low + (value == Low ? 1 : 0), High - (value == High ? 1 : 0));

    public ValueSet Plus(ValueSet other) => (listed, other.listed) is (null, null)
        ? new(Low + other.Low, High + other.High)
        : Combine(other, (a, b) => a + b, Hull.Plus(other.Hull));

    public ValueSet Times(ValueSet other) => Only == 1 ? other : Combine(other, (a, b) => a * b, Hull.Times(other.Hull));

    /// <summary>As <see cref="Expr.Divide"/>.</summary>
    public ValueSet Over(ValueSet other) => Combine(other, (a, b) => b.IsZero ? b : Integers.FloorDivide(a, b), Hull.Over(other.Hull));

    /// <summary>As <see cref="Expr.Remainder"/>.</summary>
    public ValueSet Modulo(ValueSet other) =>
        Combine(other, (a, b) => b.IsZero ? b : Integers.FloorRemainder(a, b), other.Hull.Remainders());

    private ValueSet Combine(ValueSet other, Func<BigInteger, BigInteger, BigInteger> apply, Interval hull) => Count * other.Count <= Few
        ? Of(Members().SelectMany(_ => other.Members(), apply))!
        : new(hull.Low!.Value, hull.High!.Value);
}
