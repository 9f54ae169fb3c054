using ZkMc.Logic;

namespace ZkMc.Fuzz.Hostile;

/// <summary>One recipe for each known way to make a verifier work. The search for costly refusals starts from these.</summary>
internal static class Recipes
{
    public static Recipe Chain { get; } = new(SchemeKind.Symbolic)
    {
        Variables = 200,
        Forms = 200,
        Terms = 200,
        CoefficientBits = 6,
        ChainBits = 240,
    };

    public static Recipe ManyMatrices { get; } = new(SchemeKind.Folding) { Variables = 2, Commands = 1_024 };

    public static Recipe LongValues { get; } = new(SchemeKind.Explicit)
    {
        Signed = true,
        Variables = 255,
        Commands = 8_192,
        InfiniteCases = 60,
        Forms = 1,
        Terms = 255,
        ConstantBits = 62,
    };

    public static IEnumerable<Recipe> All =>
    [
        new(SchemeKind.Sealed) { Machine = MachineRecipe.Largest with { Certificate = 20, Rows = 23 } },
        new(SchemeKind.Sealed) { Machine = MachineRecipe.Largest with { Certificate = 16, Rows = 14 } },
        Chain,
        Chain with { Signed = true },
        Chain with { Signed = true, Scheme = SchemeKind.Folding },
        Chain with { Signed = true, Variables = 60, Forms = 400, ChainBits = 4, InfiniteCases = 9, Empty = true },
        new(SchemeKind.Symbolic) { Signed = true, Variables = 40, Forms = 200, Terms = 40, InfiniteCases = 25 },
        new(SchemeKind.Symbolic) { Signed = true, Variables = 2_800, Forms = 2_800, ConstantBits = 70 },
        new(SchemeKind.Symbolic) { Signed = true, FiniteCases = 100, InfiniteCases = 10_000, Forms = 1, Empty = true, ConstantBits = 20 },
        new(SchemeKind.Symbolic) { Signed = true, FiniteCases = 100, InfiniteCases = 9_000, Forms = 1, Empty = true, ConstantBits = 70 },
        new(SchemeKind.Symbolic) { Signed = true, Variables = 12, Forms = 40, Terms = 12, InfiniteCases = 400 },
        new(SchemeKind.Symbolic)
        {
            Signed = true, Variables = 60, FiniteCases = 100, InfiniteCases = 10_000, Forms = 5, Terms = 1, Empty = true,
        },
        ManyMatrices,
        LongValues,
        LongValues with { Variables = 12, Terms = 1, InfiniteCases = 8_000, ConstantBits = 7 },
        LongValues with { Variables = 12, Terms = 2, InfiniteCases = 2_000, CoefficientBits = 120 },
        LongValues with { Variables = 12, Terms = 12, Forms = 0, FiniteCases = 1, InfiniteCases = 0, Components = 256 },
    ];
}
