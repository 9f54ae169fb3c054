namespace ZkMc.Schemes.Folding;

/// <summary>What a folding proof may declare (docs/internals/folding-scheme.md, "Limits").</summary>
internal static class FoldingLimits
{
    /// <summary>In one family. Each is an element of G_T, which takes milliseconds to make or to check.</summary>
    public const int Commands = 1 << 10;

    /// <summary>In one polyhedron, secret or public.</summary>
    public const int Rows = 1 << 16;

    /// <summary>In all the matrices and vectors of one family.</summary>
    public const int Entries = 1 << 22;

    /// <summary>In one table.</summary>
    public const int Obligations = 1 << 20;

    /// <summary>A fold of B obligations has about B^1.59 cross terms, and its schedule takes B² steps.</summary>
    public const int Batch = 1 << 10;

    /// <summary>Terms and constraints in the forbidden polyhedra of one table. Each takes memory, but no room in the proof.</summary>
    public const int Terms = 1 << 23;

    /// <summary>Returns their number.</summary>
    public static long RequireTerms(ImmutableArray<Forbidden> family)
    {
        var terms = family.Sum(forbidden => forbidden.Region.Size);
        Require(terms, Terms, "the number of terms in a table's forbidden polyhedra");
        return terms;
    }

    public static void Require(long value, long limit, string what)
    {
        if (value > limit)
        {
            throw RejectedException.PastLimit(what, limit);
        }
    }
}
